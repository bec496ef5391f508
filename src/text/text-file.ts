import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { enforceLimit } from './limits.js';
import { InputError, type Location } from './problems.js';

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
    try {
      enforceLimit('PIRENE_MAX_FILE_BYTES', statSync(resolve(directory, path)).size, { file: path });
      return { name: path, text: decode(readFileSync(resolve(directory, path))) };
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError({
        location: namedAt,
        cause: `cannot read "${path}": ${describeFileError(error)}`,
        fix: `Check the name. It was looked for at ${resolve(directory, path)}.`,
      });
    }
  };
}

const FILE_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

export function isFileError(error: unknown): boolean {
  return error instanceof Error && 'syscall' in error;
}

export function describeFileError(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return FILE_ERRORS[code] ?? message;
}

export function decode(bytes: Uint8Array): string {
  return decodeCharacters(bytes).replace(/\r\n?/g, '\n');
}

export function decodeCharacters(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Everything with a meaning is ASCII, so the code page matters only for how comments look.
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
