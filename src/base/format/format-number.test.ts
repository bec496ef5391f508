import { expect, test } from 'vitest';
import { formatNumber } from './format-number.js';

test.each([
  [499, '499'],
  [2 / 3, '0.666667'],
  [18719.93363, '18719.9'],
  [0.0001, '0.0001'],
  [0.00001234567, '1.23457e-05'],
  [0, '0'],
  [-2.5, '-2.5'],
  [25 / 128, '0.195312'],
  [100000.5, '100000'],
  [100001.5, '100002'],
  [100000.50000001, '100001'],
  [999999.5, '1e+06'],
  [1234567, '1.23457e+06'],
  [Infinity, 'inf'],
  [-Infinity, '-inf'],
  [NaN, '-nan'],
])('%d is written as %s', (value, text) => {
  expect(formatNumber(value)).toBe(text);
});
