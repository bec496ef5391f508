/** The sections of `pirene report`. */
export const TOPICS = ['delivery', 'latency', 'energy', 'loss'] as const;

/** What the numbers of an output are. */
export interface Quantity {
  /** Such as `packets` or `J`. */
  readonly unit?: string;
  /** A `count` that a node does not report is 0. A `measure`, such as a time, a mean or a ratio, is then missing. */
  readonly kind?: 'count' | 'measure';
  /** The section of the report that shows it. */
  readonly topic?: (typeof TOPICS)[number];
  /** What the buckets of a histogram measure, such as `Latency (ms)`. */
  readonly buckets?: string;
  /** What a reader must know, if the table does not mean what its name says. */
  readonly caveat?: string;
  /** For the labels that differ from the rest. */
  readonly labels?: Readonly<Record<string, Pick<Quantity, 'unit' | 'kind'>>>;
}
