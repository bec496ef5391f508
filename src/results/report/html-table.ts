import { escapeMarkup as text } from '../../base/format/markup.js';

export function htmlTable(
  heading: readonly string[],
  rows: readonly (readonly string[])[],
  kind: string,
): string {
  const line = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${text(cell)}</${tag}>`).join('')}</tr>\n`;
  return `<div class="${kind}"><table>\n${line('th', heading)}${rows.map((row) => line('td', row)).join('')}</table></div>`;
}
