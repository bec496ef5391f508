// With pirene and vitest installed: npx vitest run
import { bench } from 'pirene/testing';
import { expect, test } from 'vitest';
import routing from './Template.js';

test("the application's packet is broadcast, on its first hop", () => {
  expect(bench(routing).givePacket(0).takeSent()).toMatchObject([
    { nextHop: -1, packet: { header: { hops: 1 } } },
  ]);
});
