// Graphviz's own syntax, and the look of its boxes and labels.
import { wrapped } from '../base/format/columns.js';
import { escapeMarkup } from '../base/format/markup.js';
import type { Label } from './labels.js';

export const COLOURS = {
  line: '#52606d',
  text: '#1f2933',
  note: '#616e7c',
  guard: '#9a4a00',
  action: '#0b5394',
  state: '#eef4fb',
  choice: '#fff6e0',
  part: '#e4f2e9',
  outside: '#f5f5f5',
  unreached: '#c81e1e',
} as const;

export const DEFAULTS = `
  graph [fontname=Arial, fontsize=12, compound=true, nodesep=0.25, ranksep=0.3, pad=0.12, labeljust=l, labelloc=t];
  node [fontname=Arial, fontsize=11, fontcolor="${COLOURS.text}", shape=box, style="rounded,filled", color="${COLOURS.line}", margin="0.09,0.05", height=0.3];
  edge [fontname=Arial, fontsize=11, fontcolor="${COLOURS.text}", color="${COLOURS.line}", arrowsize=0.7];`;

export function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', ' ')}"`;
}

export function attributes(values: Readonly<Record<string, string | number | undefined>>): string {
  const isMarkup = (key: string): boolean => key === 'label';
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return `[${given.map(([key, value]) => `${key}=${isMarkup(key) && value ? `<${value}>` : quoted(String(value))}`).join(', ')}]`;
}

/** Each line has one style, because Graphviz only estimates the widths of text, and pieces of a line would collide. */
export function lines(
  text: string,
  width: number,
  {
    colour = COLOURS.text,
    bold = false,
    size = 11,
    indent = '',
  }: { colour?: string; bold?: boolean; size?: number; indent?: string } = {},
): string[] {
  if (text === '') return [];
  return wrapped(text, width).map((line, at) => {
    const escaped = escapeMarkup((at > 0 ? indent : '') + line);
    return `<font color="${colour}" point-size="${size}">${bold ? `<b>${escaped}</b>` : escaped}</font>`;
  });
}

/** An event's name is not repeated for its next alternative. */
export function labelLines(labels: readonly Label[], width: number): string[] {
  return labels.flatMap(({ event, guard, actions, into }, at) => [
    ...lines(labels[at - 1]?.event === event ? '' : event, width, { bold: true }),
    ...lines(guard.replace(' [', '\u00a0['), width, { colour: COLOURS.guard, indent: '   ' }),
    ...lines(actions && `/\u00a0${actions}`, width, { colour: COLOURS.action, indent: '  ' }),
    ...lines(into === undefined ? '' : `into ${into}`, width, { colour: COLOURS.note }),
  ]);
}

/** Blocks of lines, with a rule between them. */
export function table(blocks: readonly (readonly string[])[], padding = 2): string {
  const rows = blocks
    .filter((block) => block.length > 0)
    .map((block) => `<tr><td align="left" balign="left">${block.join('<br/>')}</td></tr>`);
  return rows.length === 0
    ? ''
    : `<table border="0" cellborder="0" cellspacing="0" cellpadding="${padding}" color="#bcccdc">${rows.join('<hr/>')}</table>`;
}
