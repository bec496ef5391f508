// One output as a grid of cells, each with its samples and statistics.
import { castaliaHalfWidth, confidenceHalfWidth, sum, variabilityInterval } from '../statistics.js';
import type { Collection, Output } from './collection.js';
import { shortLabels, splitKey } from './names.js';
import { samplesOf, type Samples, type Sampling } from './samples.js';

export interface TableOptions extends Sampling {
  readonly longLabels?: boolean | undefined;
  readonly order?: readonly string[] | undefined;
  readonly rowFilter?: RegExp | undefined;
  readonly columnFilter?: RegExp | undefined;
  readonly fractions?: boolean | undefined;
  /** Levels, in per cent. */
  readonly confidence?: number | undefined;
  readonly variability?: number | undefined;
  readonly allValues?: boolean | undefined;
  readonly precision: number;
}

export const DEFAULT_OPTIONS: TableOptions = {
  perPlace: false,
  sum: false,
  missingAsZero: false,
  poolPlaces: false,
  precision: 5,
};

export interface Cell extends Samples {
  readonly row: string;
  readonly column: string;
  readonly mean: number;
  readonly halfWidth: number | undefined;
  readonly interval: readonly [low: number, high: number] | undefined;
}

export interface Summary {
  readonly output: Output;
  /** With several, they are the columns, and the table is a breakdown. */
  readonly valueLabels: readonly string[];
  readonly hasNamedRows: boolean;
  readonly cells: readonly Cell[];
}

export function summarise(collection: Collection, options: TableOptions): Summary[] {
  const short = options.longLabels ? undefined : shortLabels([...collection.repetitions.keys()]);
  return collection.outputs.map((output) => summaryOf(output, collection, short, options));
}

function summaryOf(
  output: Output,
  collection: Collection,
  short: ReadonlyMap<string, string> | undefined,
  options: TableOptions,
): Summary {
  const valueLabels = [...output.series.keys()].filter((label) => options.columnFilter?.test(label) ?? true);
  const isBreakdown = valueLabels.length > 1;
  const axes = (['node', 'index'] as const).filter((axis) => options.perPlace && output.span(axis) > 1);
  const longerAxis = output.span('index') > output.span('node') ? 'index' : 'node';
  const words = options.order ?? (options.perPlace ? [longerAxis] : []);
  const taken = new Set<string>();

  function position({ runLabel, valueLabel, place }: Samples): { row: string; column: string } {
    const placeParts = axes.map((axis) => `${axis}=${place?.[axis] ?? ''}`);
    const key = [short?.get(runLabel) ?? runLabel, ...placeParts].filter(Boolean).join();
    const split = splitKey(key, words);
    const column = isBreakdown ? valueLabel : split.column;
    const wanted = isBreakdown ? (options.order ? `${split.column},${split.row}` : key) : split.row;
    // Splitting can drop the very part in which two keys differ.
    const row = taken.has(`${wanted}\n${column}`) ? key : wanted;
    taken.add(`${row}\n${column}`);
    return { row, column };
  }

  const cells = samplesOf(output, valueLabels, collection, options).map((samples) => ({
    ...samples,
    ...position(samples),
    ...statisticsOf(samples, options, collection.asCastalia),
  }));
  const inSeveralRuns = options.missingAsZero
    ? collection.repetitions.size > 1
    : valueLabels.some((label) => (output.series.get(label)?.size ?? 0) > 1);
  // Castalia hides the names of rows that have no value label in common.
  const wouldBeHidden = !collection.asCastalia && cells.some(({ row }) => row !== cells[0]?.row);
  return {
    output,
    valueLabels,
    cells,
    hasNamedRows: !isBreakdown || inSeveralRuns || axes.length > 0 || wouldBeHidden,
  };
}

function statisticsOf(
  samples: Samples,
  { confidence, variability }: TableOptions,
  asCastalia: boolean,
): Pick<Cell, 'mean' | 'halfWidth' | 'interval'> {
  const { values, count } = samples;
  const halfWidthAt = (level: number): number =>
    asCastalia ? castaliaHalfWidth(values, count, level) : confidenceHalfWidth(values, level);
  return {
    mean: sum(values) / count,
    halfWidth: confidence && count > 1 ? halfWidthAt(confidence) : undefined,
    interval: variability
      ? variabilityInterval(
          samples.spread().map(({ value }) => value),
          variability,
        )
      : undefined,
  };
}
