import { expect, test } from 'vitest';
import { parseChipFile } from './chip-file.js';
import { CHIP } from './radio.fixture.js';

const { fround } = Math;
const parse = (text, warn = expect.unreachable) => parseChipFile({ name: 'chip.txt', text }, warn);
const CUSTOM = `${CHIP.replace('PSK', 'CUSTOM')}CUSTOM MODULATION\n`;

test('a file gives its figures in single precision and basic units, and 0 for what it omits', () => {
  const none = { RX: 0, TX: 0, SLEEP: 0 };
  const text = `# Sections come in any order.
TX LEVELS
Tx_mW:,57.42,2
Tx_dBm 1 1
Tx_dBm(out) +3 -.5
RX MODES # A comment
only,\t19.2kbps FSK, 12.7, 10, 30, -105.1, -98, 22.2mW,
SLEEP LEVELS
light, 1e-3, -, -, 0.1, 2
deep, 0.5, 4, 3, -, -
DELAY TRANSITION MATRIX
TX: 0.01 - 2
TX LEVELS`;
  expect(parse(text)).toEqual({
    modes: [
      {
        name: 'only',
        bitsPerSecond: 19200.000762939453,
        modulation: 'FSK',
        bitsPerSymbol: 12,
        noiseBandwidth: 30_000,
        noise: fround(-105.1),
        sensitivity: -98,
        milliwatts: fround(22.2),
        curve: [],
      },
    ],
    txLevels: [
      { dBm: 3, milliwatts: fround(57.42) },
      { dBm: -0.5, milliwatts: 2 },
    ],
    sleepLevels: [
      { name: 'light', milliwatts: fround(0.001), down: { seconds: fround(0.1) / 1000, milliwatts: 2 } },
      { name: 'deep', milliwatts: 0.5, up: { seconds: 0.004, milliwatts: 3 } },
    ],
    changeSeconds: { RX: none, TX: { RX: fround(0.01) / 1000, TX: 0, SLEEP: 0.002 }, SLEEP: none },
    changeMilliwatts: { RX: none, TX: none, SLEEP: none },
  });
});

test('a CUSTOM mode gets its table of rates, which may reach 1 and 0', () => {
  expect(parse(`${CUSTOM}psk, -2, 1\npsk, 4, 0.25\npsk, 8, 0`).modes[0].curve).toEqual([
    { snr: -2, bitErrorRate: 1 },
    { snr: 4, bitErrorRate: 0.25 },
    { snr: 8, bitErrorRate: 0 },
  ]);
});

test('CR LF ends a line too', () => {
  expect(parse(CHIP.replaceAll('\n', '\r\n'))).toEqual(parse(CHIP));
});

test('a heading with underscores is understood, with a warning', () => {
  const warnings = [];
  expect(parse(CHIP.replace('TX LEVELS', 'TX_LEVELS'), (each) => warnings.push(each))).toEqual(parse(CHIP));
  expect(warnings).toMatchObject([{ location: { line: 5 }, cause: 'TX_LEVELS is read as TX LEVELS' }]);
});

test.each([
  ['RX MODES\n', '', ':1: this line comes before the first heading'],
  ['slow,', 'TX LEVELS\nRX MODES\nslow,', ':6: the section RX MODES has ended earlier'],
  [/psk.*TX LEVELS/s, 'TX LEVELS', 'the radio has no mode'],
  [/idle.*DELAY/s, 'DELAY', 'the radio has no sleep level'],
  [/Tx_mW.*/, '', 'needs both a Tx_dBm line and a Tx_mW line'],
  [/Tx_dBm.*/, '', 'needs both a Tx_dBm line and a Tx_mW line'],
  [', 62', '', ':2: this line has 8 fields instead of 9'],
  [', 62', ', 62,5', ':2: this line has 10 fields instead of 9'],
  ['ideal,', 'psk,', ':3: there are two modes called psk'],
  ['PSK,   4', 'PSK, -4', ':2: -4 is not a number of bits per symbol'],
  ['250', '0', ':2: the data rate must be above 0'],
  ['20,', 'wide,', ':2: expected a decimal number, but found "wide"'],
  ['PSK', 'psk', ':2: there is no modulation psk'],
  ['Tx_mW', 'Tx_W', ':7: a line of TX LEVELS cannot start with Tx_W'],
  ['50 40 70', '50,5 40', ':7: this line has a decimal comma'],
  ['50 40 70', '50 40', ':7: this line has 2 levels, an earlier one 3'],
  ['Tx_dBm', 'Tx_mW 1\nTx_dBm', ':7: this line has 3 levels, an earlier one 1'],
  ['0.25,  1', '-, -', ':10: idle has no way down to doze'],
  ['0.5, 4', '-, -', ':10: doze has no way up to idle'],
  ['-,   -', '1, 1', ':9: the lightest level has no way up'],
  ['0.25,  1', '0.25, -', ':9: expected a decimal number'],
  ['0.25,  1', '-, 1', ':9: expected a decimal number'],
  ['RX    -    0.125', 'IDLE - 0.125', ':13: there is no state IDLE'],
  ['RX    -    0.125', 'RX 0 0.125', ':13: 0 stands for a change from RX to itself'],
  ['RX    -    0.125 1', 'RX,-,0.125,1', ':13: this line has 1 fields instead of 4'],
  ['RX MODES', 'CUSTOM MODULATION\npsk, 1, 0\nRX MODES', ':2: no mode is known yet'],
])('with %s changed to %j, it is refused: %s', (old, replacement, message) => {
  expect(() => parse(CHIP.replace(old, replacement))).toThrow(message);
});

test.each([
  ['fast, 1, 0.5', 'the radio has no mode "fast"'],
  ['slow, 1, 0.5', 'the mode slow has the modulation PSK'],
  ['psk, 1, 1.01', '1.01 is not a bit error rate'],
  ['psk, 1, -0.01', '-0.01 is not a bit error rate'],
  ['psk, 0, 0.5\npsk, 1, 0.5\npsk, 1, 0.1', 'the SNR must rise'],
])('the rates %j are refused: %s', (lines, message) => {
  expect(() => parse(CUSTOM + lines)).toThrow(message);
});

test('a data rate may be below 1 kbit/s', () => {
  expect(parse(CHIP.replace('250', '0.5')).modes[0].bitsPerSecond).toBe(500);
});
