// How run labels become the names of rows and columns.
import { partsOf } from '../labels.js';

/** CastaliaResults splits a label at every comma, also within a value. */
function split(label: string, asCastalia: boolean): string[] {
  return asCastalia ? label.split(',') : partsOf(label);
}

/** Keeps the parts of each label at whose position the labels differ, unless two would then be the same. */
export function shortLabels(labels: readonly string[], asCastalia: boolean): Map<string, string> {
  const lists = labels.map((label) => split(label, asCastalia));
  const textsAt: Set<string>[] = [];
  for (const parts of lists) parts.forEach((part, at) => (textsAt[at] ??= new Set()).add(part));
  // To CastaliaResults, a label that has ended does not differ from those that go on.
  const differsAt = (at: number): boolean =>
    (textsAt[at]?.size ?? 0) > 1 || (!asCastalia && lists.some(({ length }) => length <= at));
  const differs = textsAt.map((_, at) => differsAt(at));
  const short = lists.map((parts) =>
    parts
      .filter((_, at) => differs[at])
      .map((part) => part.trim())
      .join(),
  );
  const names = new Set(short).size === labels.length ? short : labels;
  return new Map(labels.map((label, at) => [label, names[at] as string]));
}

/** The first word picks the part that names the column, and the others order the rest. */
export function splitKey(
  key: string,
  words: readonly string[],
  asCastalia: boolean,
): { column: string; row: string } {
  const parts = split(key, asCastalia);
  const last = parts.at(-1) as string;
  if (words[0] === undefined) return { column: last, row: parts.slice(0, -1).join() };

  const picked = fitting(parts, words[0]);
  const column = picked.join() || last;
  // CastaliaResults drops `A` from the row if the column is `mac=A`.
  const isInColumn = (part: string): boolean =>
    asCastalia ? column.includes(part) : part === column || picked.includes(part);
  const remaining = parts.filter((part) => !isInColumn(part));
  const row = words.flatMap((word) => fitting(remaining, word));
  for (const part of remaining) if (!row.includes(part)) row.push(part);
  return { column, row: row.join() };
}

/** As in Castalia, by substring: `node` takes `nodes=3` too. */
function fitting(parts: readonly string[], word: string): string[] {
  return parts.filter((part) => (part.includes('=') ? part.includes(word) : word === 'configs'));
}
