// With pirene and vitest installed: npx vitest run
import { bench } from 'pirene/testing';
import { expect, test } from 'vitest';
import application from './Template.js';

test('a reading is sent to node 0', () => {
  const node = bench(application).advanceUntil('sampling').send({ type: 'sensor.reading', value: 21 });
  expect(node.now).toBe(1);
  expect(node.takeSent().at(-1)).toMatchObject({ packet: { data: 21, destination: '0' } });
});
