import { describe, expect, test } from 'vitest';
import { awaitingData, blocked, breakdownOf, CYCLING, DATA, idle } from './tunable.fixture.js';

test.each([
  [{}, 'up up', 'received data pkts'],
  [{ destination: -1 }, 'up up', 'received data pkts'],
  [{ destination: 7 }, undefined, 'filtered, other dest'],
  [{ protocol: 'Other' }, undefined, 'filtered, other MAC'],
])('two copies of data with %j lead to "%s", and count as "%s"', (fields, words, label) => {
  const one = idle().hear('frame.data', fields).hear('frame.data', fields).expectUntil(100, { 0: words });
  expect(breakdownOf(one)).toEqual({ [label]: 2 });
});

test('data that was not announced leaves the cycle and a back-off alone', () => {
  idle(CYCLING).at(2).hear('frame.data').expectUntil(20, { 2: 'up', 10: 'SLEEP' });
  blocked().at(2).hear('frame.data').expectUntil(9, { 0: 'RX sense', 2: 'up', 8: 'RX sense' });
});

describe('after a beacon', () => {
  test('the node stays awake for one sleep from the last', () => {
    const one = awaitingData(CYCLING).at(4).hear('frame.beacon').expectUntil(70, { 34: 'SLEEP', 64: 'RX' });
    expect(breakdownOf(one)).toEqual({ 'received beacons': 2 });
  });

  test('it sleeps as soon as the data has come', () => {
    awaitingData(CYCLING).at(15).hear('frame.data').expectUntil(50, { 15: 'up SLEEP', 45: 'RX' });
  });

  test.each([{ destination: 7 }, { protocol: 'Other' }])('data with %j does not end the wait', (fields) => {
    awaitingData(CYCLING).at(15).hear('frame.data', fields).expectUntil(50, { 30: 'SLEEP' });
  });

  test.each([
    [{}, 500],
    [CYCLING, 30],
  ])('with %j, a back-off is broken off for %i ms', (parameters, wait) => {
    const one = blocked(parameters).resetStopwatch().setChannel('clear').at(2).hear('frame.beacon');
    one.expectUntil(wait + 2.5, { [2 + wait]: 'RX sense data' });
    expect(breakdownOf(one)['received beacons']).toBe(1);
  });

  test('the attempt is drawn afresh when the data has come, but the window has grown', () => {
    const one = blocked({ backoffType: 2, randomTxOffset: 2 })
      .at(2)
      .hear('frame.beacon')
      .at(20)
      .hear('frame.data');
    one.expectUntil(40, { 1: 'RX sense', 20: 'up', 21: 'RX sense', [21 + 16]: 'RX sense' });
    expect(one.drawn[0]).toBe(2);
  });

  test('the wait after a skipped attempt is broken off too', () => {
    const one = idle({ probTx: 0.6, numTx: 2, reTxInterval: 7 }, { draws: { 0: [0.9] } }).givePacket();
    one.hear('frame.beacon').expectUntil(600, { 500: 'RX sense data' });
  });

  test.each([
    ['has never sent', () => idle()],
    ['has sent a burst', () => idle().givePacket().at(10).resetStopwatch()],
  ])('a node that %s discards the first packet that it is given', (_, fixture) => {
    const one = fixture()
      .hear('frame.beacon')
      .givePacket(2)
      .givePacket(3)
      .expectUntil(600, { 500: 'RX sense data' });
    expect([one.frames[0].destination, one.fates.slice(-2)]).toEqual([3, ['discarded', 'sent']]);
  });

  test('a node that has just fallen asleep wakes on time, and sleeps again when the wait ends', () => {
    idle(CYCLING)
      .at(10.5)
      .hear('frame.beacon')
      .expectUntil(75, { 10: 'SLEEP', 40: 'RX', 40.5: 'SLEEP', 70.5: 'RX' });
  });
});

test.each([
  ['a burst', {}, { [0.95 * DATA]: 'data' }],
  ['the gap between copies', { txAllPacketsInFreeChannel: false }, { [DATA]: 'RX sense data' }],
])('a beacon during %s is ignored', (_, parameters, then) => {
  const one = idle({ numTx: 2, ...parameters })
    .givePacket()
    .hear('frame.beacon');
  one.expectUntil(100, { 0: 'RX sense data', ...then });
  expect(breakdownOf(one)).toMatchObject({ 'received beacons': 1, 'received beacons, ignored': 1 });
});
