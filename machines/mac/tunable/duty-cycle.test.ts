import { test } from 'vitest';
import { dialogue } from '../../../src/dev/fixtures/dialogue.fixture.js';
import { tunableMac } from './index.js';
import { CYCLING, DATA, idle } from './tunable.fixture.js';

test.each([1, 0, -0.5, 1.5])('with dutyCycle %d the radio is switched on, and stays on', (dutyCycle) => {
  dialogue(tunableMac, { parameters: { dutyCycle } }).expectUntil(1000, { 0: 'RX' });
});

test.each([
  [{ dutyCycle: 0.25 }, 1, 10, 40],
  [{ dutyCycle: 0.8, listenInterval: 20 }, 1, 20, 25],
  [{ dutyCycle: 0.25 }, 1.5, 15, 60],
])(
  'with %j and the drift factor %d, it listens for %i ms in %i',
  (parameters, driftFactor, listen, cycle) => {
    dialogue(tunableMac, { parameters, driftFactor }).expectUntil(2 * cycle + 1, {
      0: 'RX',
      [listen]: 'SLEEP',
      [cycle]: 'RX',
      [cycle + listen]: 'SLEEP',
      [2 * cycle]: 'RX',
    });
  },
);

test.each([
  ['listening', 5, {}],
  ['sleeping', 35, { 10: 'SLEEP' }],
])(
  'a packet that comes while %s halts the cycle, which then restarts with a whole sleep',
  (_, time, before) => {
    const end = time + 20 + 0.95 * DATA;
    idle({ ...CYCLING, randomTxOffset: 40 })
      .at(time)
      .givePacket()
      .expectUntil(end + 41, {
        ...before,
        [time + 20]: 'RX sense data',
        [end]: 'SLEEP',
        [end + 30]: 'RX',
        [end + 40]: 'SLEEP',
      });
  },
);

test('the cycle restarts even if nothing was sent', () => {
  idle({ ...CYCLING, probTx: 0, reTxInterval: 3 })
    .at(1)
    .givePacket()
    .expectUntil(40, { 4: 'SLEEP', 34: 'RX' });
});

test('without bursts, the node sleeps when its last frame has ended', () => {
  idle({ ...CYCLING, txAllPacketsInFreeChannel: false, reTxInterval: 7 })
    .givePacket()
    .expectUntil(30, { 0: 'RX sense data', [DATA]: 'SLEEP' });
});
