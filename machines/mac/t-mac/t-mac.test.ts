import { describe, expect, test } from 'vitest';
import { bench } from '../../../src/api/testing/bench.js';
import { tMac } from './index.js';

const types = (one) => one.takeFrames().map(({ type }) => type.slice('frame.'.length));
const reservation = (milliseconds) => ({ header: { nav: milliseconds * 1e9 } });

function asleep(parameters = {}, fixes = '') {
  const one = bench(tMac, { parameters, fixes, application: { isSink: true } }).advanceUntil('asleep');
  expect(types(one)).toEqual(['sync']);
  return one;
}
const contending = (parameters, fixes) => asleep(parameters, fixes).givePacket(0).advanceUntil('forRts');

test('a node follows the first schedule that it hears', () => {
  const one = bench(tMac).hear('frame.sync', {
    destination: -1,
    header: { id: 0, version: 0, untilNextCycle: 3e11 },
  });
  expect(one.advanceUntil('asleep').advanceUntil('listening').now).toBeCloseTo(0.3, 9);
});

test('a unicast goes by RTS, CTS, DATA and ACK', () => {
  const one = contending().advanceUntil('awaiting.cts');
  expect(types(one)).toEqual(['rts']);
  expect(types(one.hear('frame.cts'))).toEqual(['data']);
  expect(one.hear('frame.ack').fates).toEqual(['acknowledged']);
});

test('without a CTS, the frame is dropped after maxTxRetries', () => {
  const one = contending({ maxTxRetries: 3, listenTimeout: 60 }).advanceUntil('asleep');
  expect([types(one), one.fates]).toEqual([['rts', 'rts', 'rts'], ['noAcknowledgement']]);
});

test('a receiver answers an RTS, acknowledges each copy, and passes up only the first', () => {
  const one = asleep().advanceUntil('idle');
  expect(types(one.hear('frame.rts', reservation(5)))).toEqual(['cts']);
  const sent = one.hear('frame.data').hear('frame.data').takeSent();
  expect(sent.filter(({ frame }) => frame?.type === 'frame.ack')).toHaveLength(2);
  expect(sent.filter(({ type }) => type === 'packet.data')).toHaveLength(1);
});

test('an overheard reservation silences the node for just its length', () => {
  const one = contending().hear('frame.rts', { destination: 7, ...reservation(8) });
  const heardAt = one.now;
  expect(one.advanceUntil('forRts').now - heardAt).toBeCloseTo(0.008, 9);
});

describe('future request-to-send', () => {
  test('a node that overhears a CTS warns its next hop', () => {
    const one = contending({ useFrts: true }).hear('frame.cts', {
      source: 5,
      destination: 7,
      ...reservation(20),
    });
    expect(types(one.advance(0.001))).toEqual(['frts']);
  });

  test('the next hop stays awake beyond the reservation', () => {
    const one = asleep({ useFrts: true }).advanceUntil('idle').hear('frame.frts', reservation(80));
    const heardAt = one.now;
    expect(one.advanceUntil('asleep').now - heardAt).toBeGreaterThan(0.08 + 0.015);
  });

  test('a filler before the data leaves time for the warning', () => {
    expect(types(contending({ useFrts: true }).advanceUntil('awaiting.cts').hear('frame.cts'))).toEqual([
      'rts',
      'ds',
      'data',
    ]);
  });
});

test.each([
  [true, 'rts'],
  [false, 'cts'],
])('with fullBufferPriority %s, a starved node answers an RTS with a %s', (fullBufferPriority, answer) => {
  const one = contending({ fullBufferPriority, macBufferSize: 1, priorityLostContentions: 0 });
  expect(types(one.hear('frame.rts', { source: 5, ...reservation(5) }))).toEqual([answer]);
});
