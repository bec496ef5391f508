import { randomUUID } from 'node:crypto';
import { chmodSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from './problems.js';
import { describeFileError } from './text-file.js';

/** Replaces a file in one step: whatever goes wrong, it holds either its old contents or all of the new. */
export function writeFileAtomically(path: string, data: string | Uint8Array): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (!existing) replace(path, data);
    // Writing to a link's target, with the old permissions, is what overwriting in place would do.
    else if (existing.isFile()) replace(realpathSync(path), data, existing.mode);
    // A pipe or a device such as /dev/stdout must not be renamed over.
    else writeFileSync(path, data);
  } catch (error) {
    throw new InputError({
      cause: `cannot write "${path}": ${describeFileError(error)}`,
      fix: `Choose another name, or check that the folder ${dirname(resolve(path))} exists and can be written to.`,
    });
  }
}

function replace(path: string, data: string | Uint8Array, mode?: number): void {
  const draft = join(dirname(path), `.pirene-${randomUUID()}.tmp`);
  try {
    writeFileSync(draft, data, { flag: 'wx', flush: true });
    if (mode !== undefined) chmodSync(draft, mode);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
