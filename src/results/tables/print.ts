import { greatest } from '../statistics.js';
import type { Summary, TableOptions } from './summary.js';
import { tablesOf, titleOf, type Table } from './tables.js';

export const EMPTY_TABLE = '[Table is empty]';

export type Style = 'boxed' | 'compact';
type Line = readonly string[];

export function printSummary(summary: Summary, options: TableOptions, style: Style): string {
  const shown = (name: string): boolean => options.rowFilter?.test(name) ?? true;
  const print = style === 'boxed' ? boxedTable : compactTable;
  const tables = tablesOf(summary, options).map(
    (table) => `${table.title}\n${print(table, summary.hasNamedRows, shown)}`,
  );
  return `\n${tables.join('') || `${titleOf(summary)}\n${EMPTY_TABLE}\n`}\n`;
}

function boxedTable(
  { columns, rows }: Table,
  hasNamedRows: boolean,
  shown: (name: string) => boolean,
): string {
  const withNames = hasNamedRows && rows.some(({ name }) => name !== '');
  const lines = rows
    .filter(({ name }) => shown(name))
    .map(({ name, cells }) => (withNames ? [name, ...cells] : cells));
  return lines.length === 0 ? `${EMPTY_TABLE}\n` : boxed(withNames ? ['', ...columns] : columns, lines);
}

export function boxed(heading: Line, lines: readonly Line[], alignedRight = 0): string {
  const widths = heading.map((title, at) =>
    Math.max(title.length, greatest(lines.map((line) => line[at]?.length ?? 0))),
  );
  const rule = `+${widths.map((width) => '-'.repeat(width + 2)).join('+')}+\n`;
  const padded = (text: string, at: number): string =>
    at < alignedRight ? text.padStart(widths[at] ?? 0) : text.padEnd(widths[at] ?? 0);
  const print = (line: Line): string => `| ${line.map(padded).join(' | ')} |\n`;
  return rule + print(heading) + rule + lines.map(print).join('') + rule;
}

function compactTable(
  { columns, rows }: Table,
  hasNamedRows: boolean,
  shown: (name: string) => boolean,
): string {
  const lines = rows
    .filter(({ name }) => shown(name))
    .map(({ name, cells }) => `${hasNamedRows ? `${name} ` : ''}| ${cells.join(' | ')} \n`);
  return lines.length === 0 ? '' : `${hasNamedRows ? ' | ' : ''}${columns.join(' | ')}\n${lines.join('')}`;
}
