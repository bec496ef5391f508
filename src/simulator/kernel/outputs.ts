import { InputError } from '../../base/problems/problems.js';

export const NO_INDEX = -1;

export interface HistogramShape {
  readonly min: number;
  readonly max: number;
  readonly buckets: number;
}

export class Histogram {
  /** One for each bucket and a last for overflow, once there is a value. */
  counts: number[] | undefined = undefined;
  private readonly width: number;

  constructor(
    readonly name: string,
    readonly shape: HistogramShape,
  ) {
    if (!(shape.min < shape.max && shape.buckets >= 1)) {
      throw new InputError({ cause: `the histogram "${name}" needs min < max, and at least one bucket` });
    }
    this.width = (shape.max - shape.min) / shape.buckets;
  }

  /** As in Castalia, a value below the minimum vanishes. So does NaN. */
  add(value: number): void {
    const { min, max, buckets } = this.shape;
    if (!(value >= min)) return;
    const bucket = value >= max ? buckets : Math.floor((value - min) / this.width);
    const counts = (this.counts ??= new Array<number>(buckets + 1).fill(0));
    counts[bucket] = (counts[bucket] ?? 0) + 1;
  }
}

export interface Sum {
  readonly name: string;
  readonly index: number;
  readonly label: string;
  value: number;
}

/** What one module has collected. */
export class Outputs {
  /** By name, index and label. */
  readonly sums = new Map<string, Map<number, Map<string, Sum>>>();
  readonly histograms: Histogram[] = [];

  /** Most additions go to the same sum as the one before. */
  private latest: Sum | undefined = undefined;

  add(name: string, index: number, label: string, amount: number): void {
    let sum = this.latest;
    if (sum === undefined || sum.label !== label || sum.name !== name || sum.index !== index)
      sum = this.latest = this.sumOf(name, index, label);
    sum.value += amount;
  }

  private sumOf(name: string, index: number, label: string): Sum {
    const indices = this.sums.get(name) ?? put(this.sums, name, new Map<number, Map<string, Sum>>());
    const labels = indices.get(index) ?? put(indices, index, new Map<string, Sum>());
    return labels.get(label) ?? put(labels, label, { name, index, label, value: 0 });
  }
}

function put<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): Value {
  map.set(key, value);
  return value;
}
