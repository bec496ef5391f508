// Tables as tidy data: a row for each value, a column for each study variable.
import Papa from 'papaparse';
import { getOrCreate } from '../base/get-or-create.js';
import { quantityUnder } from './quantities.js';
import { NONE } from './reading/run.js';
import type { Cell, Summary, TableOptions } from './tables/summary.js';

const TIDY_FORMAT = 1;

type Value = string | number | null;
type Row = Record<string, Value>;

const OWN_COLUMNS = [
  ...['module', 'output', 'label', 'config', 'node', 'index', 'repetition', 'sample'],
  ...['value', 'unit', 'n', 'ci_low', 'ci_high', 'range_low', 'range_high'],
];
const QUANTITY = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?) ?([a-z%]*)$/i;

/** Means, or with `allValues` their samples. Nothing is rounded. */
export function tidyRows(summaries: readonly Summary[], options: TableOptions): Row[] {
  const variables = variablesByLabel(
    new Set(summaries.flatMap(({ cells }) => cells.map(({ runLabel }) => runLabel))),
  );
  return summaries.flatMap(({ output: { module, name, quantity }, cells, valueLabels }) => {
    const shown = cells.filter(({ row }) => options.rowFilter?.test(row) ?? true);
    const inFractions = options.fractions === true && valueLabels.length > 1;
    const measures = shown.flatMap((cell) => measuresOf(cell, options));
    const totals = new Map<string, number>();
    for (const { group, value } of measures) totals.set(group, (totals.get(group) ?? 0) + value);

    return measures.map(({ cell, group, key, value, bounds }) => {
      const total = (inFractions && totals.get(group)) || 1;
      const numberOrNull = (number = NONE): Value => (number === NONE ? null : number);
      return {
        module,
        output: name,
        label: cell.valueLabel,
        ...variables.get(cell.runLabel),
        ...(cell.place && { node: numberOrNull(cell.place.node), index: numberOrNull(cell.place.index) }),
        ...key,
        value: value / total,
        unit: inFractions ? 'fraction' : (quantityUnder(cell.valueLabel, quantity).unit ?? ''),
        ...Object.fromEntries(
          Object.entries(bounds).map(([bound, at]) => [bound, at === undefined ? null : at / total]),
        ),
      };
    });
  });
}

interface Measure {
  readonly cell: Cell;
  /** Those of one group add up to a whole. */
  readonly group: string;
  readonly key: Row;
  readonly value: number;
  readonly bounds: Readonly<Record<string, number | undefined>>;
}

function measuresOf(cell: Cell, { allValues, poolPlaces, confidence }: TableOptions): Measure[] {
  const { row, mean, halfWidth, interval, count } = cell;
  if (allValues) {
    const column = poolPlaces && !cell.place ? 'sample' : 'repetition';
    return cell.spread().map(({ number, value }) => ({
      cell,
      group: `${row} ${number}`,
      key: { [column]: number },
      value,
      bounds: {},
    }));
  }
  const [low, high] = halfWidth === undefined ? [] : [mean - halfWidth, mean + halfWidth];
  const bounds = {
    ...(confidence ? { ci_low: low, ci_high: high } : {}),
    ...(interval && { range_low: interval[0], range_high: interval[1] }),
  };
  return [{ cell, group: row, key: { n: count }, value: mean, bounds }];
}

/** A variable whose values are all like `-5dBm` becomes a column of numbers, and one with their unit. */
function variablesByLabel(labels: ReadonlySet<string>): Map<string, Row> {
  const columns = new Map<string, Map<string, string>>();
  const configs = [...labels].map((label): [string, string] => {
    const parts = label.match(/(?:"[^"]*"|[^,])+/g) ?? [];
    const settings = parts.map((part) => /^\s*(\w+)=(.*)$/s.exec(part));
    for (const [, name = '', value = ''] of settings.filter((setting) => setting !== null)) {
      const column = OWN_COLUMNS.includes(name) ? `var_${name}` : name;
      getOrCreate(columns, column, () => new Map<string, string>()).set(
        label,
        value.trim().replace(/^"(.*)"$/s, '$1'),
      );
    }
    return [label, parts.filter((_, at) => !settings[at]).join()];
  });

  const rows = new Map(configs.map(([label, config]): [string, Row] => [label, { config }]));
  for (const [name, texts] of columns) {
    const isNumeric = [...texts.values()].every((text) => QUANTITY.test(text));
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

/** A text that a spreadsheet would take for a formula gets an apostrophe in front. Numbers stay as they are. */
export function csvOf(rows: readonly Row[]): string {
  return rows.length === 0
    ? ''
    : `${Papa.unparse([...rows], { escapeFormulae: /^[=+\-@\t\r]/, newline: '\n' })}\n`;
}

export function jsonOf(rows: readonly Row[]): string {
  return `{"format": ${TIDY_FORMAT}, "rows": [\n${rows.map((row) => JSON.stringify(row)).join(',\n')}\n]}\n`;
}
