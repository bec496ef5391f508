// The tables of an output, as texts: its means, and further ones with the same rows and columns.
import { sum } from '../statistics.js';
import {
  columnsOf,
  gridOf,
  gridOfSamples,
  plain,
  rounded,
  SUFFIXES,
  tableOf,
  type Grid,
  type Table,
} from './grid.js';
import type { Cell, Summary, TableOptions } from './summary.js';

export function titleOf(summary: Summary): string {
  const [first, ...others] = summary.valueLabels;
  return nameOf(summary) + (first && others.length === 0 ? ` - ${first}` : '');
}

function nameOf({ output }: Summary): string {
  return `${output.module}:${output.name}`;
}

export function tablesOf(summary: Summary, options: TableOptions): Table[] {
  const tables = summary.asCastalia ? castaliaTables(summary, options) : ownTables(summary, options);
  return tables.filter(({ rows }) => rows.length > 0);
}

function ownTables(
  summary: Summary,
  { precision, confidence, variability, allValues }: TableOptions,
): Table[] {
  const cells = [...summary.cells, ...summary.implied()];
  const further = (
    suffix: string,
    isWanted: unknown,
    numbersOf: (cell: Cell) => readonly (number | undefined)[],
  ): Table =>
    tableOf(
      nameOf(summary) + suffix,
      gridOf(isWanted ? cells : [], (cell) => plain(numbersOf(cell), precision)),
    );
  const lacksSamples = cells.some(({ count }) => count > 0 && count < summary.repetitions);
  return [
    tableOf(
      titleOf(summary),
      gridOf(cells, ({ mean }) => plain([mean], precision)),
    ),
    further(SUFFIXES.counts, lacksSamples, ({ count }) => [count]),
    further(
      SUFFIXES.cutShort,
      cells.some(({ cutShort }) => cutShort),
      ({ cutShort }) => [cutShort],
    ),
    further(SUFFIXES.confidence, confidence, ({ halfWidth }) => [halfWidth]),
    further(SUFFIXES.variability, variability, ({ interval }) => interval ?? [undefined]),
    tableOf(nameOf(summary) + SUFFIXES.samples, gridOfSamples(allValues ? cells : [], precision)),
  ];
}

/** CastaliaResults fills gaps with 0, and makes its fractions from the rounded texts of the means. */
function castaliaTables(summary: Summary, { precision, allValues }: TableOptions): Table[] {
  const { cells, inFractions } = summary;
  const means = gridOf(cells, ({ mean }) => plain([mean], precision));
  const confidence = gridOf(cells, ({ halfWidth = 0 }) => {
    const text = rounded(halfWidth, precision);
    return Number(text) === 0 ? undefined : text;
  });
  const variability = gridOf(cells, ({ interval }) => interval && plain(interval, precision));
  const samples = gridOfSamples(allValues ? cells : [], precision);
  if (inFractions) {
    divideRows([means, confidence, variability], totalsOf(means), precision);
    divideRows([samples], totalsOf(samples), precision);
  }
  return [
    tableOf(titleOf(summary), means, '0'),
    tableOf(nameOf(summary) + SUFFIXES.confidence, confidence, '0'),
    tableOf(nameOf(summary) + SUFFIXES.variability, variability, '0:0'),
    tableOf(nameOf(summary) + SUFFIXES.samples, samples),
  ];
}

function totalsOf(grid: Grid): Map<string, number> {
  const columns = columnsOf(grid);
  return new Map(
    [...grid].map(([row, cells]) => [row, sum(columns.map((column) => Number(cells.get(column) ?? 0)))]),
  );
}

function divideRows(grids: readonly Grid[], totals: ReadonlyMap<string, number>, precision: number): void {
  for (const [row, cells] of grids.flatMap((grid) => [...grid])) {
    const total = totals.get(row);
    if (!total) continue;
    for (const [column, text] of cells)
      cells.set(
        column,
        text.replace(/[^:]+/g, (number) => rounded(Number(number) / total, precision)),
      );
  }
}
