import { refuse } from '../../../base/problems/problems.js';
import { suggestOneOf } from '../../../base/problems/nearest.js';

export interface Quantity {
  readonly amount: number;
  /** Empty for a plain number. */
  readonly unit: string;
}

export type Value = Quantity | boolean | string;

const UNITS = [
  { symbol: 'd', name: 'day', seconds: 86400 },
  { symbol: 'h', name: 'hour', seconds: 3600 },
  { symbol: 'min', name: 'minute', seconds: 60 },
  { symbol: 's', name: 'second', seconds: 1 },
  { symbol: 'ms', name: 'millisecond', seconds: 1e-3 },
  { symbol: 'us', name: 'microsecond', seconds: 1e-6 },
  { symbol: 'ns', name: 'nanosecond', seconds: 1e-9 },
  { symbol: 'ps', name: 'picosecond', seconds: 1e-12 },
];

export function plain(amount: number): Quantity {
  return { amount, unit: '' };
}

/** The symbol of a unit of time, however it is spelt. Other units stay as they are, and convert to nothing else. */
export function unitSymbol(spelling: string): string {
  const singular = spelling.toLowerCase().replace(/s$/, '');
  return UNITS.find(({ name }) => name === singular)?.symbol ?? spelling;
}

export function amountIn(unit: string, { amount, unit: own }: Quantity): number {
  if (own === unit || (own === '' && amount === 0)) return amount;
  if (own === '' || unit === '') refuse(`a number with the unit ${own || unit} is mixed with one without`);
  return (secondsIn(own) / secondsIn(unit)) * amount;
}

function secondsIn(symbol: string): number {
  const symbols = UNITS.map((unit) => unit.symbol);
  const known = UNITS.find((unit) => unit.symbol === symbol);
  return known?.seconds ?? refuse(`${symbol} is not a unit of time`, suggestOneOf(symbol, symbols));
}

function describeValue(value: Value): string {
  if (typeof value === 'string') return `the text ${JSON.stringify(value)}`;
  return typeof value === 'boolean' ? String(value) : `the number ${value.amount}${value.unit}`;
}

export function asQuantity(value: Value): Quantity {
  return typeof value === 'object' ? value : refuse(`a number is needed, not ${describeValue(value)}`);
}

export function asNumber(value: Value): number {
  const { amount, unit } = asQuantity(value);
  return unit === '' ? amount : refuse(`a number without a unit is needed, not ${amount}${unit}`);
}

export function asBoolean(value: Value): boolean {
  return typeof value === 'boolean' ? value : refuse(`true or false is needed, not ${describeValue(value)}`);
}

export function asString(value: Value): string {
  return typeof value === 'string'
    ? value
    : refuse(`a text is needed, not ${describeValue(value)}`, 'Put it in double quotes.');
}
