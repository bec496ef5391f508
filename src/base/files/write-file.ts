import { randomUUID } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { refuse } from '../problems/problems.js';
import { isClosedPipe, writingTo } from './file-errors.js';
import { descriptorOf, destinationOf, unlessItFails } from './identity.js';
import { checkOutputs } from './overwriting.js';

export { writingTo };

/** Large contents come in pieces, so that they are never in memory all at once. */
export type Contents = string | Uint8Array | Iterable<string | Uint8Array>;

const STANDARD_OUTPUT = 1;

/** Replaces a file in one step: whatever goes wrong, it holds either its old contents or all of the new. */
export function writeFileAtomically(path: string, data: Contents): void {
  checkOutputs([{ path, role: 'the output' }]);
  writingTo(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    const descriptor = descriptorOf(path);
    // A pipe or a device must not be renamed over, and neither must a file that the shell has opened, as with >>.
    if (existing && !existing.isFile()) writeToStream(path, data);
    else if (existing && descriptor !== undefined) writeAll(descriptor, data);
    else replace(destinationOf(path), data, existing);
  });
}

function writeToStream(path: string, data: Contents): void {
  try {
    writePieces(path, 'w', data);
  } catch (error) {
    if (!isClosedPipe(error) || descriptorOf(path) !== STANDARD_OUTPUT) throw error;
  }
}

function replace(path: string, data: Contents, old: Stats | undefined): void {
  const draft = join(dirname(path), `.pirene-${randomUUID()}.tmp`);
  try {
    withOpenFile(draft, 'wx', (file) => {
      if (old) inherit(file, old);
      writeAll(file, data);
      fsyncSync(file);
    });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** As far as the system lets it: only root can give a file away, and some disks have no permissions. */
function inherit(file: number, { uid, gid, mode }: Stats): void {
  unlessItFails(() => fchownSync(file, -1, gid));
  unlessItFails(() => fchownSync(file, uid, -1));
  unlessItFails(() => fchmodSync(file, mode));
}

export function writePieces(path: string, flags: string, data: Contents): void {
  withOpenFile(path, flags, (file) => writeAll(file, data));
}

function withOpenFile(path: string, flags: string, use: (file: number) => void): void {
  const file = openSync(path, flags);
  try {
    use(file);
  } finally {
    closeSync(file);
  }
}

function writeAll(file: number, data: Contents): void {
  for (const piece of typeof data === 'string' || data instanceof Uint8Array ? [data] : data)
    writeFileSync(file, piece);
}

/** Makes way for a fresh start without losing anything. Returns the new name of the file or folder. */
export function setAside(path: string): string {
  let copy = 1;
  while (existsSync(`${path}.${copy}`)) copy++;
  writingTo(path, () => renameSync(path, `${path}.${copy}`));
  return `${path}.${copy}`;
}

/** Writes all of the files into the folder, or none if any of them exists or cannot be written. Returns their paths. */
export function writeNewFiles(folder: string, files: ReadonlyMap<string, Contents>): string[] {
  const taken = [...files.keys()]
    .map((name) => join(folder, name))
    .find((path) => unlessItFails(() => lstatSync(path)));
  if (taken !== undefined)
    refuse(`${taken} exists already, so nothing was written`, 'Choose another folder, or move it away.');
  writingTo(folder, () => mkdirSync(folder, { recursive: true }));

  const created: string[] = [];
  try {
    for (const [name, data] of files) {
      const path = join(folder, name);
      writingTo(path, () =>
        withOpenFile(path, 'wx', (file) => {
          created.push(path);
          writeAll(file, data);
        }),
      );
    }
  } catch (error) {
    for (const path of created) rmSync(path, { force: true });
    throw error;
  }
  return created;
}
