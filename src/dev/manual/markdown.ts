// The generated parts of the pages under docs/modules.
import { PARAMETER_HEADINGS, parameterRows } from '../../catalog/parameter-rows.js';
import type { Described } from '../../catalog/described.js';

const SECTION = /(<!-- generated: (.+?) -->\n).*?(<!-- end -->)/gs;

export function markdownTable(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

export function parameterSection({ declaration: { parameters }, path }: Described): string {
  const rows = parameterRows(parameters).map(([name, type, unit, fallback, meaning]) => [
    `\`${name}\``,
    type,
    unit,
    fallback === 'required' ? fallback : `\`${fallback}\``,
    meaning,
  ]);
  return `Keys start with \`${path}.\`\n\n${markdownTable(PARAMETER_HEADINGS, rows)}`;
}

export function outputSection({ declaration: { outputs = {} } }: Described): string {
  const rows = Object.entries(outputs).map(([name, meaning]) => [`\`${name}\``, meaning]);
  return rows.length === 0 ? 'It writes none.' : markdownTable(['Output', 'Meaning'], rows);
}

export function fixSection({ declaration: { fixes = {} } }: Described): string {
  const rows = Object.entries(fixes).map(([name, fix]) => [`\`${name}\``, fix.defect, fix.correction]);
  const table = markdownTable(['Fix', 'By default', 'With the fix'], rows);
  return rows.length === 0 ? '' : `These defects of Castalia's each have a [fix](../fixes.md):\n\n${table}`;
}

/** Replaces what stands between `<!-- generated: NAME -->` and `<!-- end -->`. Every section needs its place. */
export function withSections(page: string, sections: Readonly<Record<string, string>>): string {
  const unplaced = new Set(Object.keys(sections).filter((name) => sections[name] !== ''));
  const filled = page.replace(SECTION, (_, start: string, name: string, end: string) => {
    const section = sections[name];
    if (section === undefined) throw new Error(`Nothing generates the section "${name}".`);
    unplaced.delete(name);
    return `${start}\n${section}\n\n${end}`;
  });
  for (const name of unplaced)
    throw new Error(`The page lacks the lines <!-- generated: ${name} --> and <!-- end -->.`);
  return filled;
}
