import { dirname, isAbsolute, join } from 'node:path';

/** Studies written on Windows use backslashes, and Windows takes slashes too. */
export function withSlashes(path: string): string {
  return path.replace(/\\+/g, '/');
}

/** Where a path leads that is relative to the folder of a file. */
export function besideFile(file: string, path: string): string {
  const portable = withSlashes(path);
  return isAbsolute(portable) ? portable : join(dirname(file), portable);
}
