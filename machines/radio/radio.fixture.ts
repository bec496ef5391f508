import { rig } from '../../src/dev/fixtures/rig.fixture.js';
import { radio } from './index.js';

/** Its first mode is a CC2420's. No two costs are alike, and all are exact in single precision. */
export const CHIP = `RX MODES
psk,   250, PSK,   4, 20, 194, -100, -95, 62
ideal, 250, IDEAL, 4, 20, 194, -100, -95, 31
slow,  125, PSK,   4, 20, 194, -100, -95, 20
TX LEVELS
Tx_dBm 0  -5 3
Tx_mW  50 40 70
SLEEP LEVELS
idle, 1.5,   -,   -, 0.25,  1
doze, 0.5,   0.5, 4, 0.125, 0.75
coma, 0.125, 2,   8, -,     -
DELAY TRANSITION MATRIX
RX    -    0.125 1
TX    0.25 -     1.5
SLEEP 0.5  0.75  -
POWER TRANSITION MATRIX
RX    -  11 12
TX    13 -  14
SLEEP 15 16 -
`;

export const MICROSECOND = 1e-6;

/** At time 0. */
export const started = (parameters = {}, { chip = CHIP, ...options } = {}) =>
  rig(radio, {
    parameters: { RadioParametersFile: 'chip.txt', ...parameters },
    files: { 'chip.txt': chip },
    ...options,
  });

/** At 1 ms, when its RSSI is valid. */
export function settled(parameters, options) {
  const one = started(parameters, options).advance(0.001);
  one.take('radio.power');
  return one;
}

export const command = (name, fields) => ({ type: `radioCommand.${name}`, ...fields });

/** With interrupts, 1 ms before it is back in RX from a sleep. */
export const waking = (fixes) =>
  settled({ carrierSenseInterruptEnabled: true }, { fixes })
    .send(command('SLEEP'))
    .advance(0.002)
    .send(command('RX'));

export const frameOf = (bytes) => ({ type: 'mac.frame', frame: { type: 'frame.data', bytes } });

const from = (sender) => ({
  sender,
  frame: { type: 'frame.data', source: sender },
  carrier: 2400,
  modulation: 'PSK',
});

export const begin = (sender, power, changes) => ({
  type: 'signal.begin',
  transmission: { ...from(sender), ...changes },
  power,
});

export const end = (sender) => ({ type: 'signal.end', transmission: from(sender) });

/** Signals of these powers begin in turn, last 4 ms, and end in turn. Their senders are 0, 1 and so on. */
export function overlap(one, powers, changes) {
  powers.forEach((power, sender) => one.send(begin(sender, power, changes)));
  one.advance(0.004);
  powers.forEach((_, sender) => one.send(end(sender)));
  return one;
}

/** What became of each signal, by its sender. */
export const fates = ({ reports }) =>
  reports.toSorted((a, b) => a.transmission.sender - b.transmission.sender).map(({ fate }) => fate);
