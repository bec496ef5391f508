import { describe, expect, test } from 'vitest';
import { blocked, breakdownOf, CYCLING, idle } from './tunable.fixture.js';

describe('an attempt', () => {
  test.each([
    [0, 0.9],
    [20, 0],
    [20, 0.25],
    [20, 0.999],
  ])('waits a uniform part of randomTxOffset %i: %d', (randomTxOffset, draw) => {
    const one = idle({ randomTxOffset }, { draws: { 1: [draw] } }).givePacket();
    expect(one.expectUntil(100, { [randomTxOffset * draw]: 'RX sense data' }).drawn).toEqual([1, 1]);
  });

  test.each([
    [0.3, 0.299, 'sent'],
    [0.3, 0.3, 'discarded'],
    [1, 0.999, 'sent'],
    [0, 0, 'discarded'],
  ])('with probTx %d and a draw of %d, the frame is %s', (probTx, draw, fate) => {
    const one = idle({ probTx }, { draws: { 0: [draw] } })
      .givePacket()
      .at(100);
    expect([one.frames.length, one.fates]).toEqual([Number(fate === 'sent'), [fate]]);
  });

  test('that is skipped takes reTxInterval, and what follows counts as a copy', () => {
    const one = idle({ probTx: 0.6, numTx: 3, reTxInterval: 7 }, { draws: { 0: [0.9, 0.9] } }).givePacket();
    one.expectUntil(100, { 14: 'RX sense data' });
    expect(breakdownOf(one)).toEqual({ 'Received from App': 1, 'copies of sent data pkts': 1 });
  });

  test('of the next frame follows when all have been skipped', () => {
    const one = idle({ probTx: 0.6, numTx: 2, reTxInterval: 7 }, { draws: { 0: [0.9, 0.9, 0.9] } });
    one.givePacket(2).givePacket(3).expectUntil(100, { 21: 'RX sense data' });
    expect([one.frames[0].destination, one.fates]).toEqual([3, ['discarded', 'sent']]);
  });

  test('with numTx 0, is never made', () => {
    expect(idle({ numTx: 0 }).givePacket().expectUntil(100, {}).fates).toEqual(['discarded']);
  });
});

describe('a back-off', () => {
  test.each([
    [{}, [16, 16, 16, 16]],
    [{ backoffType: 0 }, [16, 16, 16, 16]],
    [{ backoffType: 0, ...CYCLING }, [16, 16, 16, 16]],
    [{ backoffType: 2 }, [16, 32, 48, 64]],
    [{ backoffType: 2.9, backoffBaseValue: 5.9 }, [5, 10, 15, 20]],
    [{ backoffType: 3 }, [16, 32, 64, 128]],
    [{ backoffType: 3, backoffBaseValue: 700 }, [700, 1400, 2800, 5600]],
  ])('with %j is uniform in the windows %j', (parameters, windows) => {
    const draws = [0.25, 0.999, 0.125, 0.75];
    let time = 0;
    const ends = windows.map((window, k) => (time += window * draws[k]));
    const one = blocked(parameters, { draws: { 1: [0, ...draws] } });
    expect(one.timesOf('sense', time + 0.001)).toEqual([0, ...ends].map((end) => expect.closeTo(end, 6)));
  });

  test('uses no attempt, and its window shrinks again once the channel has been taken', () => {
    const one = blocked({ backoffType: 2 }).at(10).setChannel('clear');
    one.expectUntil(100, { 0: 'RX sense', 8: 'RX sense', [8 + 16]: 'RX sense data' });
    one.setChannel('busy').givePacket().expectUntil(110, { 100: 'RX sense', 108: 'RX sense' });
  });

  test.each([{ sleepDuringBackoff: true }, CYCLING])('with %j is spent asleep', (parameters) => {
    blocked(parameters).expectUntil(20, { 0: 'RX sense SLEEP', 8: 'RX sense SLEEP', 16: 'RX sense SLEEP' });
  });
});

describe('polling', () => {
  test.each([
    ['notValid', {}, 0.128],
    ['notValidYet', { phyDelayForValidCS: 0.5, sleepDuringBackoff: true }, 0.5],
    ['busy', { CSMApersistance: 1 }, 0.128],
    ['busy', { CSMApersistance: 0.5, sleepDuringBackoff: true }, 0.128],
  ])('a channel that is %s, with %j, is sensed every %d ms', (answer, parameters, period) => {
    const one = idle(parameters)
      .setChannel(answer)
      .givePacket()
      .at(1.5 * period)
      .setChannel('clear');
    one.expectUntil(100, { 0: 'RX sense', [period]: 'RX sense', [2 * period]: 'RX sense data' });
  });

  test.each([
    [0.3, [0.3], 0],
    [0.3, [0.301, 0.9, 0.1], 2],
    [1, [0.999], 0],
    [0, [], 0],
    [-1, [], 0],
  ])(
    'with CSMApersistance %d and the draws %j, a clear channel is passed over %i times',
    (CSMApersistance, draws, polls) => {
      const one = idle({ CSMApersistance }, { draws: { 1: [0, ...draws] } }).givePacket();
      expect(one.timesOf('data', 100)).toEqual([polls * 0.128]);
      expect(one.drawn).toEqual([1, 1 + draws.length]);
    },
  );
});
