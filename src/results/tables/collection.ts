// The values of many runs, sorted by output, value label, run label and place.
import { getOrCreate } from '../../base/get-or-create.js';
import { compareBytewise } from '../../base/format/byte-order.js';
import { enforceLimit } from '../../base/problems/limits.js';
import { describeLocation, refuse } from '../../base/problems/problems.js';
import type { Quantity } from '../../simulator/module/quantities.js';
import { keyOf, type Quantities } from '../quantities.js';
import { describeRun } from '../reading/read-runs.js';
import { hasResults, type OutputRecord, type Run } from '../reading/run.js';

export interface Place {
  readonly node: number;
  readonly index: number;
}

/** By position. A run that reported nothing leaves a hole. */
export type Series = (number | undefined)[];

export class Output {
  /** By value label, then run label, then place. */
  readonly series = new Map<string, Map<string, Map<Place, Series>>>();
  private readonly known = new Map<number, Map<number, Place>>();

  constructor(
    readonly module: string,
    readonly name: string,
    readonly quantity: Quantity,
  ) {}

  get places(): Place[] {
    return inPlaceOrder([...this.known.values()].flatMap((indices) => [...indices.values()]));
  }

  /** The greatest number minus the least, plus one. */
  span(axis: keyof Place): number {
    const numbers = Float64Array.from(this.places, (place) => place[axis]).sort();
    return (numbers.at(-1) as number) - (numbers[0] as number) + 1;
  }

  placeOf({ node, index }: Place): Place {
    const indices = getOrCreate(this.known, node, () => new Map<number, Place>());
    return getOrCreate(indices, index, () => ({ node, index }));
  }
}

export function inPlaceOrder(places: Iterable<Place>): Place[] {
  return [...places].sort((a, b) => a.node - b.node || a.index - b.index);
}

/** Picks outputs. A regular expression is one, and picks by name. */
export interface Wanted {
  test(name: string, quantity: Quantity | undefined): boolean;
}

export class Collection {
  /** For each run label, the repetition at each position of its series. */
  readonly repetitions = new Map<string, number[]>();
  hasValues = false;
  private readonly byModule = new Map<string, Map<string, Output | undefined>>();
  private readonly firstSeenAt = new Map<string, Run['location']>();

  /** Only the `wanted` outputs are kept. With `asCastalia`, a series is filled as CastaliaResults does it. */
  constructor(
    private readonly wanted: Wanted,
    readonly asCastalia: boolean,
    private readonly known: Quantities = new Map(),
  ) {}

  get outputs(): Output[] {
    return [...this.byModule.values()]
      .flatMap((byName) => [...byName.values()].flatMap((output) => (output?.series.size ? output : [])))
      .sort((a, b) => compareBytewise(a.module, b.module) || compareBytewise(a.name, b.name));
  }

  add(run: Run): void {
    const repetitions = getOrCreate(this.repetitions, run.label, () => []);
    if (!hasResults(run)) return;
    this.refuseDuplicate(run);
    enforceLimit('PIRENE_MAX_RUNS', run.repetition ?? 0, run.location);
    const position = this.asCastalia ? run.repetition : repetitions.length;
    repetitions.push(run.repetition ?? repetitions.length);
    for (const record of run.records) this.addRecord(record, run, position);
  }

  private addRecord(
    record: OutputRecord,
    { label: runLabel, quantities }: Run,
    position: number | undefined,
  ): void {
    const { module, name, values } = record;
    if (values.length === 0) return;
    this.hasValues = true;
    const byName = getOrCreate(this.byModule, module, () => new Map<string, Output | undefined>());
    const output = getOrCreate(byName, name, () => {
      const key = keyOf(module, name);
      const quantity = quantities.get(key) ?? this.known.get(key);
      return this.wanted.test(name, quantity) ? new Output(module, name, quantity ?? {}) : undefined;
    });
    if (!output) return;
    const place = output.placeOf(record);
    for (const { label, value } of values) {
      const byRun = getOrCreate(output.series, label, () => new Map<string, Map<Place, Series>>());
      const byPlace = getOrCreate(byRun, runLabel, () => new Map<Place, Series>());
      const series = getOrCreate(byPlace, place, () => []);
      series[position ?? series.length] = value;
    }
  }

  private refuseDuplicate(run: Run): void {
    if (run.repetition === undefined) return;
    const key = `${run.repetition} ${run.label}`;
    const earlier = this.firstSeenAt.get(key);
    if (earlier) {
      refuse(
        `duplicate labels: ${describeRun(run)} is also at ${describeLocation(earlier)}`,
        'Name each file once, and read together only studies whose configurations or variables differ.',
        run.location,
      );
    }
    this.firstSeenAt.set(key, run.location);
  }
}
