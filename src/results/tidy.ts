// Tables as tidy data: a row for each value, a column for each study variable.
import Papa from 'papaparse';
import { getOrCreate } from '../base/get-or-create.js';
import { partsOf, withoutQuotes } from './labels.js';
import { NONE } from './reading/run.js';
import type { Cell, Summary, TableOptions } from './tables/summary.js';

const TIDY_FORMAT = 1;

type Value = string | number | null;
type Row = Record<string, Value>;

const OWN_COLUMNS = [
  ...['module', 'output', 'label', 'config', 'node', 'index', 'repetition', 'sample'],
  ...['value', 'unit', 'n', 'ci_low', 'ci_high', 'range_low', 'range_high', 'cut_short'],
];
const QUANTITY = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?) ?([a-z%]*)$/i;

/** Means, or with `allValues` their samples. Nothing is rounded, and what is missing is null. */
export function tidyRows(summaries: readonly Summary[], options: TableOptions): Row[] {
  const allCells = summaries.flatMap(({ cells }) => cells);
  const variables = variablesByLabel(new Set(allCells.map(({ runLabel }) => runLabel)));
  const marksCuts = allCells.some(({ cutShort }) => cutShort);
  const numberOrNull = (number: number): Value => (number === NONE ? null : number);

  return summaries.flatMap(({ output: { module, name }, cells, inFractions, asCastalia }) => {
    const shown = cells.filter(({ row }) => options.rowFilter?.test(row) ?? true);
    const entries = shown.flatMap((cell) => entriesOf(cell, options));
    // Only Castalia's fractions are made here, from the means.
    const totals = new Map<string, number>();
    for (const { group, value = 0 } of inFractions && asCastalia ? entries : [])
      totals.set(group, (totals.get(group) ?? 0) + value);

    return entries.map(({ cell, group, key, value, bounds, cutShort }) => {
      const scaled = (number: number | undefined): Value =>
        number === undefined ? null : number / (totals.get(group) || 1);
      return {
        module,
        output: name,
        label: cell.valueLabel,
        ...variables.get(cell.runLabel),
        ...(cell.place && { node: numberOrNull(cell.place.node), index: numberOrNull(cell.place.index) }),
        ...key,
        value: scaled(value),
        unit: inFractions ? 'fraction' : (cell.unit ?? ''),
        ...Object.fromEntries(Object.entries(bounds).map(([bound, at]) => [bound, scaled(at)])),
        ...(marksCuts && { cut_short: cutShort }),
      };
    });
  });
}

interface Entry {
  readonly cell: Cell;
  /** Those of one group add up to a whole. */
  readonly group: string;
  readonly key: Row;
  readonly value: number | undefined;
  readonly bounds: Readonly<Record<string, number | undefined>>;
  /** How many of its samples come from runs that were cut short. */
  readonly cutShort: number;
}

function entriesOf(cell: Cell, { allValues, poolPlaces, confidence, variability }: TableOptions): Entry[] {
  const { row, mean, halfWidth, interval, count, cutShort = 0 } = cell;
  if (allValues) {
    const column = poolPlaces && !cell.place ? 'sample' : 'repetition';
    return cell.spread().map((sample) => ({
      cell,
      group: `${row} ${sample.number}`,
      key: { [column]: sample.number },
      value: sample.value,
      bounds: {},
      cutShort: sample.cutShort ? 1 : 0,
    }));
  }
  const [low, high] =
    mean === undefined || halfWidth === undefined ? [] : [mean - halfWidth, mean + halfWidth];
  const bounds = {
    ...(confidence ? { ci_low: low, ci_high: high } : {}),
    ...(variability ? { range_low: interval?.[0], range_high: interval?.[1] } : {}),
  };
  return [{ cell, group: row, key: { n: count }, value: mean, bounds, cutShort }];
}

/** A variable whose values are all like `-5dBm` becomes a column of numbers, and one with their unit. */
function variablesByLabel(labels: ReadonlySet<string>): Map<string, Row> {
  const columns = new Map<string, Map<string, string>>();
  const configs = [...labels].map((label): [string, string] => {
    const parts = partsOf(label);
    const settings = parts.map((part) => /^\s*(\w+)=(.*)$/s.exec(part));
    for (const [, name = '', value = ''] of settings.filter((setting) => setting !== null)) {
      const column = OWN_COLUMNS.includes(name) ? `var_${name}` : name;
      getOrCreate(columns, column, () => new Map<string, string>()).set(label, withoutQuotes(value.trim()));
    }
    return [label, parts.filter((_, at) => !settings[at]).join()];
  });

  const rows = new Map(configs.map(([label, config]): [string, Row] => [label, { config }]));
  for (const [name, texts] of columns) {
    const isNumeric = areQuantities(new Set(texts.values()));
    const hasUnits = isNumeric && [...texts.values()].some((text) => QUANTITY.exec(text)?.[2]);
    for (const [label, row] of rows) {
      const text = texts.get(label);
      const [, amount, unit] = QUANTITY.exec(text ?? '') ?? [];
      row[name] = text === undefined ? null : isNumeric ? Number(amount) : text;
      if (hasUnits) row[`${name}_unit`] = unit ?? null;
    }
  }
  return rows;
}

/** Not if two would become the same, as the versions 1.1 and 1.10 would. */
function areQuantities(texts: ReadonlySet<string>): boolean {
  const matches = [...texts].map((text) => QUANTITY.exec(text)).filter((match) => match !== null);
  return new Set(matches.map(([, amount, unit = '']) => `${Number(amount)}${unit}`)).size === texts.size;
}

/** A text that a spreadsheet would take for a formula gets an apostrophe in front. Numbers stay as they are. */
export function csvOf(rows: readonly Row[]): string {
  return rows.length === 0
    ? ''
    : `${Papa.unparse([...rows], { escapeFormulae: /^[=+\-@\t\r]/, newline: '\n' })}\n`;
}

export function jsonOf(rows: readonly Row[]): string {
  return `{"format": ${TIDY_FORMAT}, "rows": [\n${rows.map((row) => JSON.stringify(row)).join(',\n')}\n]}\n`;
}
