import { refuse } from './problems.js';

/** The decimal number at the start of a text, as C reads it: `62mW` is 62. */
export function leadingNumber(text: string): number | undefined {
  const digits = /^\s*[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?/.exec(text)?.[0];
  return digits === undefined ? undefined : Number(digits);
}

/** A number in a data file. Castalia keeps these in single precision, and its results depend on that. */
export function singlePrecisionNumber(text: string): number {
  const number = /^\s*[-+]?0x/i.test(text) ? NaN : Math.fround(leadingNumber(text) ?? NaN);
  return Number.isFinite(number) ? number : refuse(`expected a decimal number, but found "${text.trim()}"`);
}
