import { InputError } from '../../base/problems/problems.js';

declare const picosecondBrand: unique symbol;

/**
 * An instant or a duration, in whole picoseconds. It is exact up to 2^53 ps (9,007 s); beyond that the
 * ticks grow, to about 1 ns after 100 days. Every operation truncates just where OMNeT++ does.
 */
export type Time = number & { readonly [picosecondBrand]: true };

export const ZERO = 0 as Time;

/** OMNeT++ counts in 64 bits, which last a little over 106 days. */
const GREATEST = 9.22337203685e18;

/** Truncates a count of picoseconds to a time. */
export function picoseconds(count: number): Time {
  if (!(Math.abs(count) <= GREATEST)) refuseAsTime(count);
  return (Math.trunc(count) + 0) as Time; // Adding 0 turns −0 into 0.
}

/** Truncates, so 4.1 s is one picosecond short. */
export function seconds(count: number): Time {
  return picoseconds(1e12 * count);
}

export function milliseconds(count: number): Time {
  return seconds(count / 1000);
}

/** A multiplication, as in OMNeT++: dividing by 1e12 rounds differently. */
export function inSeconds(time: Time): number {
  return time * 1e-12;
}

export function plus(a: Time, b: Time): Time {
  return (a + b) as Time;
}

export function minus(a: Time, b: Time): Time {
  return (a - b) as Time;
}

export function times(time: Time, factor: number): Time {
  return picoseconds(time * factor);
}

export function dividedBy(time: Time, divisor: number): Time {
  return picoseconds(time / divisor);
}

export function later(a: Time, b: Time): Time {
  return a > b ? a : b;
}

/** Seconds in plain decimal, exactly, without trailing zeros. */
export function formatTime(time: Time): string {
  const digits = BigInt(Math.abs(time)).toString().padStart(13, '0');
  const fraction = digits.slice(-12).replace(/0+$/, '');
  return `${time < 0 ? '-' : ''}${digits.slice(0, -12)}${fraction ? `.${fraction}` : ''}`;
}

function refuseAsTime(count: number): never {
  throw new InputError({
    cause: `${count * 1e-12} s cannot be a simulated time, which is a finite number within 106 days`,
    fix: 'Look for a rate, speed or interval that is 0 or far too large.',
  });
}
