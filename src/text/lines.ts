import { withPlainCharacters } from './pasted.js';
import { locatingErrors, type Location, type Warn } from './problems.js';
import type { TextFile } from './text-file.js';

/**
 * Reads a data file line by line. Comments are cut off, the rest is trimmed, and empty lines are skipped.
 * An error from `read` points at its line.
 */
export function forEachLine(
  { name, text }: TextFile,
  comment: RegExp,
  warn: Warn,
  read: (line: string, location: Location) => void,
): void {
  for (const [index, raw] of text.split('\n').entries()) {
    const location = { file: name, line: index + 1 };
    const line = withPlainCharacters(raw.replace(comment, ''), location, warn).trim();
    if (line !== '') locatingErrors(location, () => read(line, location));
  }
}
