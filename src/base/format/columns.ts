const GAP = '  ';
const NARROWEST_LAST_COLUMN = 30;

/** Aligns the rows. The last column is wrapped to fit `width`. */
export function inColumns(rows: readonly (readonly string[])[], width = Infinity): string {
  const widths = (rows[0] ?? [])
    .slice(0, -1)
    .map((_, at) => rows.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 0));
  const indent = widths.reduce((sum, column) => sum + column + GAP.length, 0);
  const lines = rows.map((row) => {
    const last = wrapped(row.at(-1) ?? '', Math.max(NARROWEST_LAST_COLUMN, width - indent)).join(
      `\n${' '.repeat(indent)}`,
    );
    return `${[...widths.map((column, at) => (row[at] ?? '').padEnd(column)), last].join(GAP).trimEnd()}\n`;
  });
  return lines.join('');
}

export function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const line = lines.pop();
    if (line === undefined) lines.push(word);
    else lines.push(...(line.length + 1 + word.length <= width ? [`${line} ${word}`] : [line, word]));
  }
  return lines;
}
