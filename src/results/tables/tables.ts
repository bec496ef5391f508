// The up to four tables of an output, as texts.
import { getOrCreate } from '../../base/get-or-create.js';
import { decimalForm, integerForm } from '../reading/number-forms.js';
import { sum } from '../statistics.js';
import { inNaturalOrder } from './natural-order.js';
import type { Cell, Summary, TableOptions } from './summary.js';

export interface Table {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly { readonly name: string; readonly cells: readonly string[] }[];
}

/** What the titles of the further tables end in. */
export const SUFFIXES = {
  confidence: ' - confidence intervals',
  variability: ' - variability intervals',
  samples: ' - all values',
} as const;

/** The texts of cells, by row and column. */
type Grid = Map<string, Map<string, string>>;
type Entry = readonly [row: string, column: string, text: string];

export function titleOf({ output, valueLabels: [first, ...others] }: Summary): string {
  return `${output.module}:${output.name}${first && others.length === 0 ? ` - ${first}` : ''}`;
}

export function tablesOf(summary: Summary, { precision, allValues, fractions }: TableOptions): Table[] {
  const rounded = (value: number): string =>
    decimalForm(Object.is(value, -0) ? value : Number(value.toFixed(precision)));
  const plain = (...values: readonly number[]): string =>
    values.map(values.every(Number.isInteger) ? integerForm : rounded).join(':');
  const gridOf = (entries: (cell: Cell) => Entry[]): Grid => {
    const grid: Grid = new Map();
    for (const [row, column, text] of summary.cells.flatMap(entries))
      getOrCreate(grid, row, () => new Map<string, string>()).set(column, text);
    return grid;
  };

  const means = gridOf(({ row, column, mean }) => [[row, column, plain(mean)]]);
  const confidence = gridOf(({ row, column, halfWidth = 0 }) =>
    Number(rounded(halfWidth)) === 0 ? [] : [[row, column, rounded(halfWidth)]],
  );
  const variability = gridOf(({ row, column, interval }) =>
    interval ? [[row, column, plain(...interval)]] : [],
  );
  const samples = gridOf((cell) =>
    (allValues ? cell.spread() : []).map(({ number, value }) => [
      `${cell.row || 'seed'} ${number}`,
      cell.column,
      plain(value),
    ]),
  );
  if (fractions && summary.valueLabels.length > 1) {
    divideRows([means, confidence, variability], totalsOf(means), rounded);
    divideRows([samples], totalsOf(samples), rounded);
  }

  const name = `${summary.output.module}:${summary.output.name}`;
  return [
    tableOf(titleOf(summary), means, '0'),
    tableOf(name + SUFFIXES.confidence, confidence, '0'),
    tableOf(name + SUFFIXES.variability, variability, '0:0'),
    tableOf(name + SUFFIXES.samples, samples, '-'),
  ].filter(({ rows }) => rows.length > 0);
}

function columnsOf(grid: Grid): string[] {
  return inNaturalOrder([...grid.values()].flatMap((cells) => [...cells.keys()]));
}

function totalsOf(grid: Grid): Map<string, number> {
  const columns = columnsOf(grid);
  return new Map(
    [...grid].map(([row, cells]) => [row, sum(columns.map((column) => Number(cells.get(column) ?? 0)))]),
  );
}

/** As in Castalia, fractions come from the rounded texts. */
function divideRows(
  grids: readonly Grid[],
  totals: ReadonlyMap<string, number>,
  form: (value: number) => string,
): void {
  for (const [row, cells] of grids.flatMap((grid) => [...grid])) {
    const total = totals.get(row);
    if (!total) continue;
    for (const [column, text] of cells)
      cells.set(
        column,
        text.replace(/[^:]+/g, (number) => form(Number(number) / total)),
      );
  }
}

function tableOf(title: string, grid: Grid, filler: string): Table {
  const columns = columnsOf(grid);
  const rows = inNaturalOrder(grid.keys()).map((name) => ({
    name,
    cells: columns.map((column) => grid.get(name)?.get(column) ?? filler),
  }));
  return { title, columns, rows };
}
