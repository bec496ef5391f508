// Reads back what `pirene results` or CastaliaResults has printed, in either style.
import { withPlainCharacters } from '../../base/format/pasted.js';
import { refuse, type Warn } from '../../base/problems/problems.js';
import { MISSING, type Table } from '../tables/grid.js';
import { EMPTY_TABLE, LONE_BAR } from '../tables/print.js';

export function readTables(text: string, warn: Warn): Table[] {
  const blocks: { title: string; line: number; lines: string[][] }[] = [];
  for (const [at, raw] of text.split('\n').entries()) {
    // CastaliaResults begins with its own command line, which it then wipes out.
    const line = withPlainCharacters(raw.trimEnd(), { file: INPUT, line: at + 1 }, warn);
    if ((at === 0 && /\r(?!$)/.test(raw)) || /^[-+\s]*$/.test(line) || line === EMPTY_TABLE) continue;
    const block = blocks.at(-1);
    if (isTitle(line)) blocks.push({ title: unescaped(line), line: at + 1, lines: [] });
    else if (block) block.lines.push(cellsOf(line));
    else refuse('this table has no title, so it cannot be plotted', SOURCE, { file: INPUT, line: at + 1 });
  }
  return blocks.filter(({ lines }) => lines.length > 1).map(tableOf);
}

const INPUT = 'standard input';
const SOURCE = 'Pipe in tables, as in: pirene results FILE -s NAME | pirene plot';

/** A bar that follows the colon of `module:output` belongs to the output's name, unless it stands alone. */
function isTitle(line: string): boolean {
  return !hasLoneBar(line) && !/^[^:]*\|/.test(line);
}

function hasLoneBar(line: string): boolean {
  return line.search(LONE_BAR) >= 0;
}

/** In the compact style, a row without a name starts with a bar, and one that has an empty name with a blank too. */
function cellsOf(line: string): string[] {
  const cells = line.split(hasLoneBar(line) ? LONE_BAR : '|');
  const isBoxed = /^\|.*\|$/s.test(line);
  return cells.slice(line.startsWith('|') ? 1 : 0, isBoxed ? -1 : undefined).map(unescaped);
}

function unescaped(name: string): string {
  return name.replace(/(?<=^|\s)\\\|(?=\s|$)/g, '|').trim();
}

function tableOf({
  title,
  line,
  lines: [heading = [], ...body],
}: {
  title: string;
  line: number;
  lines: string[][];
}): Table {
  const isValue = (cell = ''): boolean =>
    cell === MISSING || cell.split(':').every((part) => part !== '' && Number.isFinite(Number(part)));
  // An empty first heading is that of the names, unless it is the empty value label of a breakdown with one row.
  const hasNames = heading.length > 1 && heading[0] === '' && (body.length > 1 || !isValue(body[0]?.[0]));
  const columns = heading.slice(hasNames ? 1 : 0);
  const rows = body.map((cells) => {
    const row = { name: hasNames ? (cells[0] ?? '') : '', cells: cells.slice(hasNames ? 1 : 0) };
    if (row.cells.length !== columns.length || !row.cells.every(isValue))
      refuse(`the table "${title}" has a row that cannot be plotted: ${cells.join(' | ')}`, SOURCE, {
        file: INPUT,
        line,
      });
    return row;
  });
  return { title, columns, rows };
}
