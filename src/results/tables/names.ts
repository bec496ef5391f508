// How run labels become the names of rows and columns.

/** Keeps the parts of each label at whose position the labels differ, unless two would then be the same. */
export function shortLabels(labels: readonly string[]): Map<string, string> {
  const textsAt: Set<string>[] = [];
  for (const label of labels) label.split(',').forEach((part, at) => (textsAt[at] ??= new Set()).add(part));
  const short = labels.map((label) =>
    label
      .split(',')
      .filter((_, at) => (textsAt[at]?.size ?? 0) > 1)
      .map((part) => part.trim())
      .join(),
  );
  const names = new Set(short).size === labels.length ? short : labels;
  return new Map(labels.map((label, at) => [label, names[at] as string]));
}

/** The first word picks the part that names the column, and the others order the rest. */
export function splitKey(key: string, words: readonly string[]): { column: string; row: string } {
  const parts = key.split(',');
  const last = parts.at(-1) as string;
  if (words[0] === undefined) return { column: last, row: parts.slice(0, -1).join() };

  const column = fitting(parts, words[0]).join() || last;
  const remaining = parts.filter((part) => !column.includes(part));
  const row = words.flatMap((word) => fitting(remaining, word));
  for (const part of remaining) if (!row.includes(part)) row.push(part);
  return { column, row: row.join() };
}

/** As in Castalia, by substring: `node` takes `nodes=3` too. */
function fitting(parts: readonly string[], word: string): string[] {
  return parts.filter((part) => (part.includes('=') ? part.includes(word) : word === 'configs'));
}
