import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bitErrorRate } from './bit-errors.js';
import { trialFor } from './error-trial.js';

const modes = fc.record({
  modulation: fc.constantFrom('IDEAL', 'FSK', 'PSK', 'DIFFBPSK', 'DIFFQPSK'),
  bitsPerSecond: fc.constantFrom(19_200, 250_000, 1_024_000),
  noiseBandwidth: fc.constantFrom(30_000, 194_000, 1_000_000),
});
const stretches = fc.record({
  snr: fc.oneof(fc.integer({ min: -40_000, max: 40_000 }), fc.integer({ min: 0, max: 13_000 })),
  bits: fc.oneof(fc.nat(3), fc.nat(2000)),
  word: fc.nat(2 ** 31 - 1),
});

test('the shortcuts of a trial never change its answer, however near the draw is to the chance', () => {
  const property = fc.property(modes, fc.array(stretches, { minLength: 100 }), (mode, cases) => {
    const trial = trialFor(mode, false);
    for (const { snr, bits, word } of cases) {
      const chance = (1 - bitErrorRate(mode, snr / 1000)) ** bits;
      const near = [-1e-3, -1e-9, 0, 1e-9, 1e-3].map((offset) => Math.floor((chance + offset) * 2 ** 32));
      const draws = [0, 2 * word, ...near]
        .map((each) => each / 2 ** 32)
        .filter((draw) => draw >= 0 && draw < 1);
      expect(draws.map((draw) => trial(snr / 1000, bits, draw))).toEqual(draws.map((draw) => draw <= chance));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
