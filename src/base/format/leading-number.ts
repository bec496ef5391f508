import { foreignCharacterIn } from './pasted.js';
import { refuse } from '../problems/problems.js';

const LEADING_NUMBER = /^\s*[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?/;

/** The decimal number at the start of a text, as C reads it: `62mW` is 62. */
export function leadingNumber(text: string): number | undefined {
  const digits = LEADING_NUMBER.exec(text)?.[0];
  return digits === undefined ? undefined : Number(digits);
}

/** As `leadingNumber`, for what a user typed: a unit may follow, but digits that would be lost are refused. */
export function typedNumber(text: string): number | undefined {
  const number = leadingNumber(text);
  const rest = text.replace(LEADING_NUMBER, '');
  if (rest === '' || !/^\W*\d/.test(rest)) return number;

  const found = `"${text.trim()}"`;
  const foreign = foreignCharacterIn(text);
  if (foreign) refuse(`${found} has the character ${foreign}`, 'Type the number anew.');
  if (number === undefined) refuse(`expected a decimal number, but found ${found}`);
  if (/^,\d/.test(rest)) refuse(`${found} has a decimal comma`, "Write '.' instead of ','.");
  return refuse(`${found} is more than one number`, 'Check the separators, and write decimals with a point.');
}

/** A number in a data file. Castalia keeps these in single precision, and its results depend on that. */
export function singlePrecisionNumber(text: string): number {
  const number = /^\s*[-+]?0x/i.test(text) ? NaN : Math.fround(typedNumber(text) ?? NaN);
  return Number.isFinite(number) ? number : refuse(`expected a decimal number, but found "${text.trim()}"`);
}
