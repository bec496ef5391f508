// With pirene and vitest installed: npx vitest run
import { bench } from 'pirene/testing';
import { expect, test } from 'vitest';
import mac from './Template.js';

test('a packet waits until the channel is clear', () => {
  const node = bench(mac).setChannel('busy').givePacket(0).advance(1);
  expect([node.states, node.takeFrames()]).toEqual([['backingOff'], []]);

  node.setChannel('clear').advanceUntil('idle');
  expect(node.takeFrames()).toMatchObject([{ type: 'frame.data', destination: 0 }]);
});
