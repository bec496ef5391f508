// With pirene and vitest installed: npx vitest run
import { bench } from 'pirene/testing';
import { expect, test } from 'vitest';
import heater from './Template.js';

test('it is cold at first, and then hot', () => {
  const request = { type: 'process.sample', node: 0, sensor: 0, position: { x: 0, y: 4, z: 0 } };
  expect(bench(heater).send(request).advanceUntil('hot').send(request).takeSent()).toMatchObject([
    { value: 0 },
    { value: 20 },
  ]);
});
