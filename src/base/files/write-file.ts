import { randomUUID } from 'node:crypto';
import {
  chmodSync,
  closeSync,
  existsSync,
  mkdirSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError, refuse } from '../problems/problems.js';
import { describeFileError, isFileError } from './file-errors.js';

/** Large contents come in pieces, so that they are never in memory all at once. */
export type Contents = string | Uint8Array | Iterable<string | Uint8Array>;

/** Replaces a file in one step: whatever goes wrong, it holds either its old contents or all of the new. */
export function writeFileAtomically(path: string, data: Contents): void {
  writingTo(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (!existing) replace(path, data);
    // Writing to a link's target, with the old permissions, is what overwriting in place would do.
    else if (existing.isFile()) replace(realpathSync(path), data, existing.mode);
    // A pipe or a device such as /dev/stdout must not be renamed over.
    else writePieces(path, 'w', data);
  });
}

/** Turns what the file system throws into a message about that file. */
export function writingTo<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!isFileError(error)) throw error;
    throw new InputError({
      cause: `cannot write "${path}": ${describeFileError(error)}`,
      fix: `Choose another name, or check that the folder ${dirname(resolve(path))} exists and can be written to.`,
    });
  }
}

function replace(path: string, data: Contents, mode?: number): void {
  const draft = join(dirname(path), `.pirene-${randomUUID()}.tmp`);
  try {
    writePieces(draft, 'wx', data, fsyncSync);
    if (mode !== undefined) chmodSync(draft, mode);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

export function writePieces(
  path: string,
  flags: string,
  data: Contents,
  whenWritten?: (file: number) => void,
): void {
  const file = openSync(path, flags);
  try {
    for (const piece of typeof data === 'string' || data instanceof Uint8Array ? [data] : data) {
      writeFileSync(file, piece);
    }
    whenWritten?.(file);
  } finally {
    closeSync(file);
  }
}

/** Makes way for a fresh start without losing anything. Returns the folder's new name. */
export function setAside(folder: string): string {
  let copy = 1;
  while (existsSync(`${folder}.${copy}`)) copy++;
  writingTo(folder, () => renameSync(folder, `${folder}.${copy}`));
  return `${folder}.${copy}`;
}

/** Writes all of the files into the folder, or none if any of them exists. Returns their paths. */
export function writeNewFiles(folder: string, files: ReadonlyMap<string, string>): string[] {
  const paths = [...files.keys()].map((name) => join(folder, name));
  const taken = paths.find((path) => existsSync(path));
  if (taken !== undefined)
    refuse(`${taken} exists already, so nothing was written`, 'Choose another folder, or move it away.');
  writingTo(folder, () => mkdirSync(folder, { recursive: true }));
  for (const [name, text] of files)
    writingTo(join(folder, name), () => writePieces(join(folder, name), 'wx', text));
  return paths;
}
