import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { chunksOf } from './chunks.js';
import { decode } from './decode.js';
import { describeFileError } from './file-errors.js';
import { noteInput } from './overwriting.js';
import { enforceLimit } from '../problems/limits.js';
import { asSpeltOnDisk } from './spelling.js';
import { InputError, refuse, type Location } from '../problems/problems.js';

export interface TextFile {
  /** What messages call the file: its path from the working directory, as far as the user typed it. */
  readonly name: string;
  /** Decoded, with every line end a line feed. */
  readonly text: string;
}

/**
 * Reads a file that a user wrote, or throws an InputError that points at the line which named it.
 * Everything that reads input takes one of these, so tests and tools can supply files from memory.
 */
export type ReadTextFile = (path: string, namedAt?: Location) => TextFile;

export function filesUnder(directory: string): ReadTextFile {
  return (path, namedAt) => {
    noteInput(resolve(directory, path));
    try {
      return textFileOf(path, bytesOf(resolve(directory, path), { file: path }));
    } catch (error) {
      if (error instanceof InputError) throw error;
      const fix = `Check the name. It was looked for at ${resolve(directory, path)}.`;
      return refuseUnreadable(directory, path, error, fix, namedAt);
    }
  };
}

export function textFileOf(name: string, bytes: Buffer): TextFile {
  const text = decode(bytes);
  const zero = text.indexOf('\0');
  if (zero < 0) return { name, text };
  const location = { file: name, line: text.slice(0, zero).split('\n').length };
  return refuse('this is not plain text: it has a zero byte', 'Save the file as text, in UTF-8.', location);
}

function bytesOf(path: string, location: Location): Buffer {
  enforceLimit('PIRENE_MAX_FILE_BYTES', statSync(path).size, location);
  // A pipe tells its size only by being read.
  let size = 0;
  const chunks = Array.from(chunksOf(path), (chunk) => {
    enforceLimit('PIRENE_MAX_FILE_BYTES', (size += chunk.length), location);
    return chunk;
  });
  return Buffer.concat(chunks);
}

/** `fix` is given unless the file exists in another letter case. */
export function refuseUnreadable(
  directory: string,
  path: string,
  error: unknown,
  fix: string,
  namedAt?: Location,
): never {
  const actual = asSpeltOnDisk(directory, path) ?? path;
  const cause = `cannot read "${path}": ${describeFileError(error)}`;
  return refuse(cause, actual === path ? fix : `Did you mean ${actual}?`, namedAt);
}
