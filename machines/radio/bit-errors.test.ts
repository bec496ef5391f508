import { describe, expect, test } from 'vitest';
import { near } from '../../src/dev/fixtures/rig.fixture.js';
import { bitErrorRate } from './bit-errors.js';
import { CHIP, overlap, settled } from './radio.fixture.js';

const mode = (modulation, kbps, kHz) => ({
  modulation,
  bitsPerSecond: kbps * 1e3,
  noiseBandwidth: kHz * 1e3,
});

/** From dB to the ratio of powers. */
const RATIOS = [
  [-10, 0.1],
  [0, 1],
  [5, Math.sqrt(10)],
  [10, 10],
  [20, 100],
];

test.each(RATIOS)('FSK at %d dB has ½ exp(−Eb/2N0)', (snr, ratio) => {
  expect(bitErrorRate(mode('FSK', 19.2, 30), snr)).toEqual(near(0.5 * Math.exp((-ratio * 30) / 19.2 / 2)));
});

test.each(RATIOS)('DIFFBPSK at %d dB has ½ exp(−Eb/N0)', (snr, ratio) => {
  expect(bitErrorRate(mode('DIFFBPSK', 512, 1000), snr)).toEqual(near(0.5 * Math.exp((-ratio * 1000) / 512)));
});

// From Python's math.erfc.
test.each([
  [-5, 0.24178856159157064],
  [0, 0.10642021471752278],
  [5, 0.013367411408811966],
  [8, 0.0008761453816045677],
  [12, 3.532088527813424e-7],
])('PSK at %d dB has ½ erfc √(Eb/N0)', (snr, rate) => {
  expect(bitErrorRate(mode('PSK', 250, 194), snr)).toEqual(near(rate, 1e-12));
});

test('IDEAL has only errors below 5 dB, and none from there on', () => {
  expect([-20, 4.999, 5, 40].map((snr) => bitErrorRate(mode('IDEAL', 250, 194), snr))).toEqual([1, 1, 0, 0]);
});

describe('DIFFQPSK', () => {
  const dqpsk = mode('DIFFQPSK', 1024, 1000);
  const steps = Array.from({ length: 31 }, (_, step) => 6 + step / 5);

  /** The textbook rate of Gray-coded DQPSK, Q₁(a, b) − ½ I₀(ab) exp(−(a² + b²)/2), as one integral over a circle. */
  function theory(snr) {
    const zeta = Math.SQRT2 - 1;
    const terms = Array.from({ length: 128 }, (_, k) => {
      const g = 1 + 2 * zeta * Math.sin((2 * Math.PI * k) / 128) + zeta ** 2;
      return ((1 - zeta ** 2) / g) * Math.exp(-(10 ** (snr / 10)) * (1 + Math.SQRT1_2) * g);
    });
    return terms.reduce((sum, term) => sum + term) / 128 / 2;
  }

  test('is interpolated backwards between the true rates at every 0.2 dB, as in Castalia', () => {
    expect(steps.map((snr) => bitErrorRate(dqpsk, snr + 0.05))).toEqual(
      steps.map((snr) => near(0.25 * theory(snr) + 0.75 * theory(snr + 0.2), 1e-5)),
    );
  });

  test.each([
    [5.999, 1],
    [6, 0.01515859222543],
    [10, 0.000255097955],
    [10.05, 0.000277119689],
    // In single precision this is just below 12.2.
    [12.2, 0.00000905258639],
    [12.201, 0],
  ])("at %d dB has Castalia's %d", (snr, rate) => {
    expect(bitErrorRate(dqpsk, snr)).toEqual(near(rate, 3e-8));
  });

  test('with smoothDqpsk follows the true curve', () => {
    expect(steps.map((snr) => bitErrorRate(dqpsk, snr + 0.05, true))).toEqual(
      steps.map((snr) => near(theory(snr + 0.05), 3e-3)),
    );
  });

  test('with smoothDqpsk continues the slopes at both ends, but stays within one half', () => {
    expect([-20, 5.8, 12.4].map((snr) => bitErrorRate(dqpsk, snr, true))).toEqual([
      0.5,
      near(theory(6) ** 2 / theory(6.2), 1e-5),
      near(theory(12.2) ** 2 / theory(12), 1e-5),
    ]);
  });
});

describe('a CUSTOM modulation', () => {
  const points = { 0: 0, 2: 0.5, 4: 1e-2, 8: 1e-6, 10: 0, 12: 1e-9 };
  const curve = Object.entries(points).map(([snr, rate]) => ({ snr: Number(snr), bitErrorRate: rate }));

  test.each([
    ['is flat before its first point', -5, 0],
    ['is flat after its last point', 30, 1e-9],
    ['passes through its points', 4, 1e-2],
    ['is straight on a logarithmic scale', 5, 1e-3],
    ['is straight on a plain scale up from 0', 0.5, 0.125],
    ['is straight on a plain scale down to 0', 9.5, 0.25e-6],
  ])('%s', (_, snr, rate) => {
    expect(bitErrorRate({ modulation: 'CUSTOM', curve }, snr)).toEqual(near(rate));
  });

  test('without a table says what to add', () => {
    const one = settled({}, { chip: CHIP.replace('PSK', 'CUSTOM') });
    expect(() => overlap(one, [-60], { modulation: 'CUSTOM' })).toThrow(/Add the section CUSTOM MODULATION/);
  });
});
