import { getOrCreate } from '../../base/get-or-create.js';
import type { Location, Warn } from '../../base/problems/problems.js';
import { bucketNames } from './buckets.js';
import { NONE, type LabelledValue, type OutputRecord } from './run.js';

const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?`;
const VALUE = new RegExp(String.raw`^(${NUMBER}|[-+]?(?:nan|inf))(?:\s+(.*))?$`, 'is');
const MODULE = /^module:SN\.(?:node\[(\d+)\]\.)?(.+)$/;
const HEADING = /^(?:index:(\d+)\s+)?(simple output|histogram) name:(.*)$/s;
const BOUNDS = new RegExp(String.raw`^histogram_min:(${NUMBER})\s+histogram_max:(${NUMBER})$`, 'i');
const COUNTS = /^histogram_values\s+(.+)$/;
const NO_EXECUTION_RATIO = 'Simulation did not run';

/** The kind of the line that was read last, which decides what may follow. */
type LastLine =
  | { readonly kind: 'label' | 'module' | 'simple output' | 'value' | 'histogram' | 'counts' }
  | { readonly kind: 'bounds'; readonly min: number; readonly max: number };

/** Builds the records of one run from the lines that follow its label. */
export class RunParser {
  readonly records: OutputRecord[] = [];
  private block: { readonly module: string; readonly node: number } | undefined;
  private lastSimpleIndex = NONE;
  private values: LabelledValue[] = [];
  private last: LastLine = { kind: 'label' };

  constructor(
    private readonly warn: Warn,
    private readonly here: () => Location,
  ) {}

  /** True if the last line announced something that has not come yet. */
  get awaitsMore(): boolean {
    return !['label', 'value', 'counts'].includes(this.last.kind);
  }

  /** Takes a line without its prefix. False if it has no meaning at this point. */
  accept(text: string): boolean {
    switch (this.last.kind) {
      case 'histogram':
        return this.acceptBounds(text);
      case 'bounds':
        return this.acceptCounts(text, this.last.min, this.last.max);
      case 'simple output':
      case 'value':
        return this.acceptValue(text) || this.acceptHeading(text) || this.acceptModule(text);
      default:
        return this.acceptHeading(text) || this.acceptModule(text);
    }
  }

  private acceptModule(text: string): boolean {
    const [, node, module] = MODULE.exec(text) ?? [];
    if (module === undefined) return false;
    this.block = { module, node: node === undefined ? NONE : Number(node) };
    this.lastSimpleIndex = NONE;
    this.last = { kind: 'module' };
    return true;
  }

  private acceptHeading(text: string): boolean {
    const [, indexText, sort, name] = HEADING.exec(text) ?? [];
    if (name === undefined || !this.block) return false;
    const isHistogram = sort === 'histogram';
    const ownIndex = indexText === undefined ? NONE : Number(indexText);
    // CastaliaResults gives a histogram the index of the simple output before it.
    const index = isHistogram && ownIndex === NONE ? this.lastSimpleIndex : ownIndex;
    if (!isHistogram) this.lastSimpleIndex = index;
    this.values = [];
    const { module, node } = this.block;
    const histogram = isHistogram ? { ownIndex } : undefined;
    this.records.push({ module, node, name, index, values: this.values, histogram });
    this.last = { kind: isHistogram ? 'histogram' : 'simple output' };
    return true;
  }

  private acceptValue(text: string): boolean {
    const [, number, label = ''] = VALUE.exec(text) ?? [];
    if (number !== undefined) this.addValue(number, label);
    else if (!text.startsWith(NO_EXECUTION_RATIO)) return false;
    this.last = { kind: 'value' };
    return true;
  }

  private addValue(text: string, label: string): void {
    const value = Number(text);
    const isFinite = Number.isFinite(value);
    this.values.push({ label, value: isFinite ? value : NaN });
    if (!isFinite)
      this.warn({ location: this.here(), cause: `the value ${text} is skipped, as a missing one` });
  }

  private acceptBounds(text: string): boolean {
    const [, min, max] = BOUNDS.exec(text) ?? [];
    if (max === undefined) return false;
    this.last = { kind: 'bounds', min: Number(min), max: Number(max) };
    return true;
  }

  private acceptCounts(text: string, min: number, max: number): boolean {
    const counts = COUNTS.exec(text)?.[1]?.split(/\s+/).map(Number) ?? [];
    if (counts.length < 2 || !counts.every(Number.isFinite)) return false;
    const names = cachedBucketNames(min, max, counts.length - 1);
    names.forEach((label, bucket) => this.values.push({ label, value: counts[bucket] ?? 0 }));
    this.last = { kind: 'counts' };
    return true;
  }
}

const knownBucketNames = new Map<string, readonly string[]>();

function cachedBucketNames(min: number, max: number, buckets: number): readonly string[] {
  return getOrCreate(knownBucketNames, `${min} ${max} ${buckets}`, () => bucketNames(min, max, buckets));
}
