// One output under one run label, and what it means where a value is absent: 0, or missing.
import { getOrCreate } from '../../base/get-or-create.js';
import type { Quantity } from '../../simulator/module/quantities.js';
import { isInEveryNetwork, keyOf, quantityUnder } from '../quantities.js';
import { NONE } from '../reading/run.js';
import { greatest } from '../statistics.js';
import { inPlaceOrder, type Output, type Place, type Series } from './collection.js';
import type { Repetition, RunGroup } from './run-group.js';

export interface Sampling {
  readonly perPlace: boolean;
  readonly sum: boolean;
  /** A place that never reports a count under a run label counts as 0, instead of being left out of the average. */
  readonly missingAsZero: boolean;
  /** The spread is that of all places, not of each repetition's average over them. */
  readonly poolPlaces: boolean;
  /** Each value is divided by the total of its row. */
  readonly fractions?: boolean | undefined;
}

export class Readings {
  /** In the order of their numbers. */
  readonly repetitions: readonly Repetition[];
  /** Those that an average is taken over. */
  readonly places: readonly Place[];
  private readonly reporting: ReadonlySet<Place>;
  private readonly reportedIndices: ReadonlySet<number>;
  private readonly possiblePlaces: readonly Place[];
  private readonly nodes: number;
  private readonly zeroByLabel = new Map<string, boolean>();

  constructor(
    private readonly output: Output,
    readonly group: RunGroup,
    readonly sampling: Sampling,
  ) {
    this.repetitions = group.repetitions.toSorted((a, b) => a.number - b.number);
    this.nodes = greatest(group.repetitions.map(({ nodes }) => nodes)) || Infinity;
    const labels = [...output.series.keys()];
    this.reporting = new Set(labels.flatMap((label) => [...(this.seriesOf(label)?.keys() ?? [])]));
    this.reportedIndices = new Set([...this.reporting].map(({ index }) => index));
    this.possiblePlaces = this.placesThatCouldReport();
    if (sampling.missingAsZero && labels.some((label) => this.countsAsZero(label)))
      this.places = this.possiblePlaces;
    else if (this.reporting.size > 0) this.places = inPlaceOrder(this.reporting);
    else this.places = output.places.filter((place) => this.has(place));
  }

  /** A network that is smaller than another lacks some nodes, also as senders, which an index often stands for. */
  has({ node, index }: Place): boolean {
    return node < this.nodes && (index < this.nodes || this.reportedIndices.has(index));
  }

  /** Those of the places that have a value, or count as 0. */
  valuesOf(label: string, places: readonly Place[], { position, nodes }: Repetition): number[] {
    const [byPlace, countsAsZero] = [this.seriesOf(label), this.countsAsZero(label)];
    const values: number[] = [];
    for (const place of places) {
      const value = byPlace?.get(place)?.[position] ?? (countsAsZero && place.node < nodes ? 0 : undefined);
      if (value !== undefined) values.push(value);
    }
    return values;
  }

  unitOf(label: string): Quantity['unit'] {
    return this.quantityOf(label).unit;
  }

  /** True of a count that these runs could have written. */
  countsAsZero(label: string): boolean {
    return getOrCreate(this.zeroByLabel, label, () => this.isCount(label) && this.couldWrite(label));
  }

  omitsPlaces(label: string): boolean {
    return (
      this.countsAsZero(label) && this.reporting.size > 0 && this.places.length < this.possiblePlaces.length
    );
  }

  restsOnGuess(label: string, places: readonly Place[]): boolean {
    if (this.quantityOf(label).kind || this.isTakenForCount || !this.couldWrite(label)) return false;
    const byPlace = this.seriesOf(label);
    return places.some((place) =>
      this.repetitions.some(({ position }) => byPlace?.get(place)?.[position] === undefined),
    );
  }

  private isCount(label: string): boolean {
    const { kind } = this.quantityOf(label);
    return kind ? kind === 'count' : this.isTakenForCount || !this.output.uncountable.has(label);
  }

  /** Whoever asks for zeros, or for the parts of a whole, has said what an output without a kind is. */
  private get isTakenForCount(): boolean {
    return this.output.isHistogram || this.sampling.missingAsZero || this.sampling.fractions === true;
  }

  private couldWrite(label: string): boolean {
    const { module, name, isHistogram, quantity } = this.output;
    // A histogram is written with all its buckets, so one that it lacks belongs to another shape.
    if (this.reporting.size > 0) return !isHistogram || this.seriesOf(label) !== undefined;
    const { possibleOutputs } = this.group;
    if (possibleOutputs.size > 0) return possibleOutputs.has(keyOf(module, name));
    return quantity.kind !== undefined && isInEveryNetwork(module);
  }

  /** Those that any run has and, for an output of nodes that has no indices, all nodes. */
  private placesThatCouldReport(): Place[] {
    const { output, nodes } = this;
    const { places } = output;
    return Number.isFinite(nodes) && places.every(({ node, index }) => node !== NONE && index === NONE)
      ? Array.from({ length: nodes }, (_, node) => output.placeAt({ node, index: NONE }))
      : places.filter((place) => this.has(place));
  }

  private quantityOf(label: string): Quantity {
    return quantityUnder(label, this.output.quantityByRun.get(this.group.label) ?? this.output.quantity);
  }

  private seriesOf(label: string): ReadonlyMap<Place, Series> | undefined {
    return this.output.series.get(label)?.get(this.group.label);
  }
}
