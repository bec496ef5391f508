import { withPlainCharacters } from './pasted.js';
import { locatingErrors, type Location, type Warn } from '../problems/problems.js';
import type { TextFile } from '../files/text-file.js';

/** Reads a data file line by line, without its comments and empty lines. */
export function forEachLine(
  { name, text }: TextFile,
  comment: RegExp,
  warn: Warn,
  read: (line: string, location: Location) => void,
): void {
  for (const [index, raw] of text.split('\n').entries()) {
    const location = { file: name, line: index + 1 };
    withinLine(raw.replace(comment, ''), location, warn, (line) => {
      if (line !== '') read(line, location);
    });
  }
}

/** Gives `read` the line trimmed and in plain characters. An error from it points at the line. */
export function withinLine<Result>(
  raw: string,
  location: Location,
  warn: Warn,
  read: (line: string) => Result,
): Result {
  const line = withPlainCharacters(raw, location, warn).trim();
  return locatingErrors(location, () => read(line));
}
