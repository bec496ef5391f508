import { formatNumber } from '../../base/format/format-number.js';

// CastaliaResults writes numbers as Python 2 does, in the names of buckets and in the cells of tables.

const SIGNIFICANT_DIGITS = 12;

/** All the digits of a whole number, with no exponent. */
export function integerForm(value: number): string {
  return Number.isSafeInteger(value) ? String(value) : BigInt(value).toString();
}

/** Twelve significant digits, and always a point or an exponent. */
export function decimalForm(value: number): string {
  const text = formatNumber(value, SIGNIFICANT_DIGITS);
  if (!/^-?\d+$/.test(text)) return text;
  const hasRoomForFraction = Math.abs(Number(text)) < 10 ** (SIGNIFICANT_DIGITS - 1);
  return hasRoomForFraction ? `${text}.0` : Number(text).toExponential();
}
