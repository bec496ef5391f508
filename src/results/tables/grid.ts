// The texts of a table's cells, by row and column.
import { getOrCreate } from '../../base/get-or-create.js';
import { decimalForm, integerForm } from '../reading/number-forms.js';
import { inNaturalOrder } from './natural-order.js';
import type { Cell } from './summary.js';

export interface Table {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly { readonly name: string; readonly cells: readonly string[] }[];
}

/** What the titles of the further tables end in. */
export const SUFFIXES = {
  counts: ' - number of samples',
  cutShort: ' - samples from runs cut short',
  confidence: ' - confidence intervals',
  variability: ' - variability intervals',
  samples: ' - all values',
} as const;

export const MISSING = '-';

export type Grid = Map<string, Map<string, string>>;

/** A cell for which `textOf` has nothing stays empty. */
export function gridOf(cells: readonly Cell[], textOf: (cell: Cell) => string | undefined): Grid {
  const grid: Grid = new Map();
  for (const cell of cells) put(grid, cell.row, cell.column, textOf(cell));
  return grid;
}

/** A row for each sample. */
export function gridOfSamples(cells: readonly Cell[], precision: number): Grid {
  const grid: Grid = new Map();
  for (const cell of cells) {
    for (const { number, value } of cell.spread())
      put(grid, `${cell.row || 'seed'} ${number}`, cell.column, plain([value], precision));
  }
  return grid;
}

/** The inverse of the naming in `gridOfSamples`. */
export function sampleNamed(name: string): { row: string; number: number } {
  const at = name.lastIndexOf(' ');
  return { row: name.slice(0, at).replace(/^seed$/, ''), number: Number(name.slice(at)) };
}

function put(grid: Grid, row: string, column: string, text: string | undefined): void {
  if (text !== undefined) getOrCreate(grid, row, () => new Map<string, string>()).set(column, text);
}

export function rounded(value: number, precision: number): string {
  return decimalForm(Object.is(value, -0) ? value : Number(value.toFixed(precision)));
}

/** A number, or the two ends of a range. Whole numbers have no point. */
export function plain(values: readonly (number | undefined)[], precision: number): string {
  if (!values.every((value) => value !== undefined)) return MISSING;
  const areWhole = values.every(Number.isInteger);
  return values.map((value) => (areWhole ? integerForm(value) : rounded(value, precision))).join(':');
}

export function columnsOf(grid: Grid): string[] {
  return inNaturalOrder([...grid.values()].flatMap((cells) => [...cells.keys()]));
}

/** `filler` gives the text of an empty cell. */
export function tableOf(
  title: string,
  grid: Grid,
  filler: (row: string, column: string) => string = () => MISSING,
): Table {
  const columns = columnsOf(grid);
  const rows = inNaturalOrder(grid.keys()).map((name) => ({
    name,
    cells: columns.map((column) => grid.get(name)?.get(column) ?? filler(name, column)),
  }));
  return { title, columns, rows };
}
