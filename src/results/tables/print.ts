import { greatest } from '../statistics.js';
import type { Table } from './grid.js';
import type { Summary, TableOptions } from './summary.js';
import { tablesOf, titleOf } from './tables.js';

export const EMPTY_TABLE = '[Table is empty]';

/** A bar parts cells only if it stands alone. One that does so within a name is printed as `\|`. */
export const LONE_BAR = /(?<=^|\s)\|(?=\s|$)/g;

export type Style = 'boxed' | 'compact';
type Line = readonly string[];

export function printSummary(summary: Summary, options: TableOptions, style: Style): string {
  const print = style === 'boxed' ? boxedTable : compactTable;
  const escaped = (name: string): string => (summary.asCastalia ? name : name.replace(LONE_BAR, '\\|'));
  const tables = tablesOf(summary, options).map(({ title, columns, rows }) => {
    const hasNames = summary.hasNamedRows && (style === 'compact' || rows.some(({ name }) => name !== ''));
    const shown = rows
      .filter(({ name }) => options.rowFilter?.test(name) ?? true)
      .map(({ name, cells }) => ({ name: escaped(name), cells }));
    return `${escaped(title)}\n${print(columns.map(escaped), shown, hasNames)}`;
  });
  return `\n${tables.join('') || `${escaped(titleOf(summary))}\n${EMPTY_TABLE}\n`}\n`;
}

function boxedTable(columns: Line, rows: Table['rows'], hasNames: boolean): string {
  const lines = rows.map(({ name, cells }) => (hasNames ? [name, ...cells] : cells));
  return lines.length === 0 ? `${EMPTY_TABLE}\n` : boxed(hasNames ? ['', ...columns] : columns, lines);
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

function compactTable(columns: Line, rows: Table['rows'], hasNames: boolean): string {
  const lines = rows.map(({ name, cells }) => `${hasNames ? `${name} ` : ''}| ${cells.join(' | ')} \n`);
  return lines.length === 0 ? '' : `${hasNames ? ' | ' : ''}${columns.join(' | ')}\n${lines.join('')}`;
}
