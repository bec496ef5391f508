import fc from 'fast-check';
import { expect, test } from 'vitest';
import { confidenceHalfWidth, standardError, variabilityInterval } from './statistics.js';
import { inNaturalOrder } from './tables/natural-order.js';

// The critical values of the usual two-sided table of Student's distribution.
test.each([
  [1, 95, 12.706],
  [2, 95, 4.303],
  [4, 90, 2.132],
  [9, 95, 2.262],
  [10, 99, 3.169],
  [30, 95, 2.042],
  [100, 99, 2.626],
])('with %i degrees of freedom, the %i%% interval is %f standard errors', (degrees, level, t) => {
  const samples = Array.from({ length: degrees + 1 }, (_, k) => k * k);
  expect(confidenceHalfWidth(samples, level) / standardError(samples)).toBeCloseTo(t, 3);
});

test('the standard error of 7, 10 and 30 is 7.219', () => {
  expect(standardError([7, 10, 30])).toBeCloseTo(7.219, 3);
});

test('a variability interval holds its share of the samples, and no narrower one does', () => {
  const property = fc.property(
    fc.array(fc.nat(50), { minLength: 1 }),
    fc.integer({ min: 1, max: 100 }),
    (samples, level) => {
      const enough = (low, high) =>
        100 * samples.filter((x) => x >= low && x <= high).length >= level * samples.length;
      const [low, high] = variabilityInterval(samples, level);
      return enough(low, high) && !samples.some((start) => enough(start, start + high - low - 1));
    },
  );
  fc.assert(property, { seed: 1 });
});

test('names sort by the values of their numbers', () => {
  const names = ['40m', 'A', 'TX="-5dBm"', 'TX="-1dBm"', '[-50,-45)', '[5,10)', 'rate=8', 'rate=24'];
  expect(inNaturalOrder(names.toReversed())).toEqual(names);
});
