import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

// Asking for the package by name finds it from the bundle, from the library and from the source alike.
const load = createRequire(import.meta.url);

export function packageFile(...path: string[]): string {
  return join(dirname(load.resolve('pirene/package.json')), ...path);
}

export function packageVersion(): string {
  return (load('pirene/package.json') as { version: string }).version;
}
