// Result files carry no units, so those of Castalia's outputs are known by their names.

const UNITS: readonly (readonly [name: RegExp, unit: string])[] = [
  [/^(Consumed|Remaining) Energy/, 'J'],
  [/nJ\/bit/, 'nJ/bit'],
  [/\(days\)/, 'days'],
  [/^Execution time|^Dead Node - time/, 's'],
  [/ rate\b|^Fraction/, 'fraction'],
  [/^var stats/, 'slots'],
  [/^Fade depth/, 'signals'],
  [/beacons/i, 'beacons'],
  [/packet|pkt|latency|overflow/i, 'packets'],
];

/** For an output's name, with ` - ` and its value label if it has one. Empty if the unit is unknown. */
export function unitOf(name: string): string {
  return UNITS.find(([pattern]) => pattern.test(name))?.[1] ?? '';
}

/** What the buckets of a histogram measure. */
export function bucketQuantityOf(name: string): string | undefined {
  if (/latency, in ms/.test(name)) return 'Latency (ms)';
  return name.startsWith('Fade depth') ? 'Fade (dB)' : undefined;
}
