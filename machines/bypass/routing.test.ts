import { expect, test } from 'vitest';
import { defaultsOf, dialogue, expectTrace, TRACED } from '../../src/dev/fixtures/dialogue.fixture.js';
import { arrival } from '../routing/routing.fixture.js';
import { bypassRouting } from './routing.js';

const routing = (parameters = {}) => dialogue(bypassRouting, { parameters });

test("the defaults are Castalia's", () => {
  expect(defaultsOf(bypassRouting)).toEqual({
    collectTraceInfo: false,
    maxNetFrameSize: 0,
    netDataFrameOverhead: 10,
    netBufferSize: 32,
  });
});

test.each([
  ['12', 12],
  ['00', 0],
  ['-1', -1],
  ['-2', -1],
  ['SINK', -1],
])('a packet for "%s" goes to the MAC address %i', (destination, nextHop) => {
  expect(routing().givePacket(destination, 20).expectUntil(1, { 0: 'data' }).events).toMatchObject([
    { nextHop, packet: { source: '1', destination, bytes: 30, sequenceNumber: 0 } },
  ]);
});

test('the size limit includes the header, and an oversized packet uses no number', () => {
  const one = routing({ maxNetFrameSize: 23, netDataFrameOverhead: 3 });
  expect(one.givePacket(0, 20).givePacket(0, 21).givePacket(0, 5).packets).toMatchObject([
    { bytes: 23, sequenceNumber: 0 },
    { bytes: 8, sequenceNumber: 1 },
  ]);
});

test.each([
  ['BypassRouting', '1', 'up up'],
  ['BypassRouting', '-1', 'up up'],
  ['Other', '1', 'up up'],
  ['BypassRouting', '2', undefined],
  ['BypassRouting', '01', undefined],
  ['BypassRouting', 'SINK', undefined],
])('two copies of a packet of %s for "%s" lead to "%s"', (protocol, destination, words) => {
  const copy = arrival(protocol, { destination });
  routing().send(copy).send(copy).expectUntil(1, { 0: words });
});

test('the trace has each packet', () => {
  expectTrace(
    routing(TRACED)
      .givePacket(4)
      .send(arrival('Other', { destination: '1' })),
    'to 4',
    'from 9',
  );
});
