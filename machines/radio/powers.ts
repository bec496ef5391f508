const { fround } = Math;

/** Of two powers in dBm. */
export type AddPowers = (first: number, second: number) => number;

export function addExactly(first: number, second: number): number {
  return 10 * Math.log10(10 ** (first / 10) + 10 ** (second / 10));
}

/**
 * Castalia's coarse sum of two powers in dBm. It ignores one that is more than 7 dB below the other, and it is not
 * associative, so the order in which signals are added is part of the result.
 */
export function addCoarsely(first: number, second: number): number {
  const a = fround(first);
  const b = fround(second);
  return fround(Math.max(a, b) + bonusFor(Math.abs(fround(a - b))));
}

function bonusFor(gap: number): number {
  if (gap > 7) return 0;
  if (gap > 5) return 1;
  if (gap > 3) return 1.5;
  if (gap > 2) return 2;
  return gap > 1 ? 2.5 : 3;
}
