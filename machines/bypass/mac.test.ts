import { expect, test } from 'vitest';
import { defaultsOf, dialogue, expectTrace, TRACED } from '../../src/dev/fixtures/dialogue.fixture.js';
import { bypassMac } from './mac.js';

const mac = (parameters = {}) => dialogue(bypassMac, { parameters });

test("the defaults are Castalia's", () => {
  expect(defaultsOf(bypassMac)).toEqual({
    collectTraceInfo: false,
    macMaxPacketSize: 0,
    macPacketOverhead: 8,
    macBufferSize: 0,
  });
});

test('each packet goes out at once, even on a busy channel, and nothing is counted', () => {
  const one = mac()
    .setChannel('busy')
    .at(1)
    .givePacket(4, 20)
    .givePacket(-1, 50)
    .expectUntil(1000, { 1: 'data data' });
  expect(one.frames).toMatchObject([
    { source: 1, destination: 4, bytes: 28, sequenceNumber: 1, payload: { bytes: 20 } },
    { source: 1, destination: -1, bytes: 58, sequenceNumber: 2, payload: { bytes: 50 } },
  ]);
  expect([one.fates, one.finish()]).toEqual([['sent', 'sent'], {}]);
});

test('the size limit includes the header, and an oversized packet uses no number', () => {
  const one = mac({ macMaxPacketSize: 23, macPacketOverhead: 3 }).givePacket(0, 21).givePacket(0, 20);
  expect(one.frames).toMatchObject([{ bytes: 23, sequenceNumber: 1 }]);
});

test.each([
  [{}, 'up up'],
  [{ destination: -1 }, 'up up'],
  [{ protocol: 'Other' }, 'up up'],
  [{ destination: 7 }, undefined],
  [{ protocol: 'Other', payload: undefined }, undefined],
])('two copies of a frame with %j lead to "%s"', (fields, words) => {
  mac().hear('frame.data', fields).hear('frame.data', fields).expectUntil(1, { 0: words });
});

test('the trace has each frame', () => {
  expectTrace(mac(TRACED).givePacket(4).hear('frame.data', { source: 6 }), 'to 4', 'from 6');
});
