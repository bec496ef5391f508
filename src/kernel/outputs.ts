import { InputError } from '../text/problems.js';

export const NO_INDEX = -1;

export interface HistogramShape {
  readonly min: number;
  readonly max: number;
  readonly buckets: number;
}

export class Histogram {
  /** One for each bucket and a last for overflow, once there is a value. */
  counts: number[] | undefined = undefined;

  constructor(
    readonly name: string,
    readonly shape: HistogramShape,
  ) {
    if (!(shape.min < shape.max && shape.buckets >= 1)) {
      throw new InputError({ cause: `the histogram "${name}" needs min < max, and at least one bucket` });
    }
  }

  /** As in Castalia, a value below the minimum vanishes. So does NaN. */
  add(value: number): void {
    const { min, max, buckets } = this.shape;
    if (!(value >= min)) return;
    const bucket = value >= max ? buckets : Math.floor((value - min) / ((max - min) / buckets));
    const counts = (this.counts ??= new Array<number>(buckets + 1).fill(0));
    counts[bucket] = (counts[bucket] ?? 0) + 1;
  }
}

export interface Sum {
  value: number;
}

/** What one module has collected. */
export class Outputs {
  /** By name, index and label. */
  readonly sums = new Map<string, Map<number, Map<string, Sum>>>();
  readonly histograms: Histogram[] = [];

  add(name: string, index: number, label: string, amount: number): void {
    const indices = this.sums.get(name) ?? put(this.sums, name, new Map<number, Map<string, Sum>>());
    const labels = indices.get(index) ?? put(indices, index, new Map<string, Sum>());
    const sum = labels.get(label) ?? put(labels, label, { value: 0 });
    sum.value += amount;
  }
}

function put<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): Value {
  map.set(key, value);
  return value;
}
