import { seconds, typedNumber, type Position, type Time } from 'pirene/module';
import type { Ports } from './declaration.js';

interface Point {
  readonly x: number;
  readonly y: number;
  readonly value: number;
}

interface Snapshot extends Point {
  readonly time: Time;
}

export interface Source {
  readonly snapshots: readonly Snapshot[];
  /** How many of them have been reached. */
  reached: number;
  /** Absent before the first snapshot, and from the last on. */
  present: Point | undefined;
}

const NAMES = ['source_0', 'source_1', 'source_2', 'source_3', 'source_4'] as const;
const END_MARK = seconds(-1);

export function readSources(ports: Ports): Source[] {
  const { numSources } = ports.parameters;
  if (numSources > NAMES.length) ports.refuse('numSources', `is ${numSources}, but there are only five`);
  return NAMES.slice(0, Math.max(0, numSources)).map((name) => ({
    snapshots: readSnapshots(ports, name),
    reached: 0,
    present: undefined,
  }));
}

function readSnapshots(ports: Ports, name: (typeof NAMES)[number]): Snapshot[] {
  const pieces = ports.parameters[name].split(';').filter(Boolean);
  if (pieces.length > ports.parameters.max_num_snapshots && pieces.length > 0) {
    ports.refuse(name, `has ${pieces.length} snapshots`, 'Raise max_num_snapshots.');
  }
  const snapshots = pieces.map((piece) => {
    const numbers = piece.match(/\S+/g)?.map((word) => ports.about(name, () => typedNumber(word)) ?? 0) ?? [
      -1, 0, 0, 0,
    ];
    if (numbers.length !== 4)
      ports.refuse(name, `has the snapshot "${piece.trim()}"`, 'Give time, x, y and value.');
    const [time, x, y, value] = numbers as [number, number, number, number];
    return { time: ports.about(name, () => seconds(time)), x, y, value };
  });
  const end = snapshots.findIndex(({ time }) => time === END_MARK);
  return end < 0 ? snapshots : snapshots.slice(0, end);
}

/** As in Castalia, a source advances by one snapshot at most, so it lags and extrapolates if it is seldom sampled. */
export function refresh(source: Source, now: Time): void {
  const { snapshots } = source;
  if (now >= (snapshots[source.reached]?.time ?? Infinity)) source.reached++;
  const [from, to] = [snapshots[source.reached - 1], snapshots[source.reached]];
  source.present = from && to && between(from, to, now);
}

function between(from: Snapshot, to: Snapshot, now: Time): Point {
  if (from.time === to.time) return to;
  const share = (now - from.time) / (to.time - from.time);
  const along = (key: keyof Point): number => from[key] + share * (to[key] - from[key]);
  return { x: along('x'), y: along('y'), value: along('value') };
}

/** Height plays no part. */
export function valueAt({ x, y }: Position, sources: readonly Source[], { parameters }: Ports): number {
  let sum = 0;
  for (const { present } of sources) {
    if (!present) continue;
    const distance = Math.sqrt((x - present.x) * (x - present.x) + (y - present.y) * (y - present.y));
    sum += (parameters.multiplicative_k * distance + 1) ** -parameters.attenuation_exp_a * present.value;
  }
  return sum;
}
