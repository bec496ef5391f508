import { dirname, resolve } from 'node:path';
import { InputError, type Problem } from '../problems/problems.js';

const LACKS_OF_ROOM: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
};

const FILE_ERRORS: Readonly<Record<string, string>> = {
  ...LACKS_OF_ROOM,
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EEXIST: 'a file of that name is in the way',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ELOOP: 'its symbolic links lead in a circle',
  ENAMETOOLONG: 'the name is too long',
  EPIPE: 'its reader has gone',
};

export function isFileError(error: unknown): boolean {
  return error instanceof Error && 'syscall' in error;
}

export function isClosedPipe(error: unknown): boolean {
  // Windows calls it EOF.
  return ['EPIPE', 'EOF'].includes((error as NodeJS.ErrnoException).code ?? '');
}

export function describeFileError(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return FILE_ERRORS[code] ?? message;
}

/** `fix` is given unless room is what lacks. */
export function failedWrite(target: string, error: unknown, fix?: string): Problem {
  const lacksRoom = ((error as NodeJS.ErrnoException).code ?? '') in LACKS_OF_ROOM;
  return {
    cause: `cannot write ${target}: ${describeFileError(error)}`,
    fix: lacksRoom ? 'Make room for it.' : fix,
  };
}

/** Turns what the file system throws into a message about that file. */
export function writingTo<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!isFileError(error)) throw error;
    const fix = `Choose another name, or check that the folder ${dirname(resolve(path))} exists and can be written to.`;
    throw new InputError(failedWrite(`"${path}"`, error, fix));
  }
}
