// Which files are mutated, which mutants are tried, and in what order the tests meet them.
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import seedrandom from 'seedrandom';

const RECORDED_CASES = 'src/dev/recorded/';

export function fromRoot(path: string): string {
  return relative('.', path).replaceAll(sep, '/');
}

export function sourceFilesIn(paths: readonly string[]): string[] {
  const filesIn = (path: string): string[] =>
    statSync(path).isDirectory() ? readdirSync(path).flatMap((entry) => filesIn(join(path, entry))) : [path];
  const files = new Set(paths.flatMap(filesIn).map(fromRoot));
  return [...files].filter((file) => /(?<!\.test|\.fixture|\.d)\.ts$/.test(file)).sort();
}

/** Uniform, and without repeats. A larger sample of the same seed begins with the smaller one. */
export function sampleOf<Item>(items: readonly Item[], size: number, seed: string): Item[] {
  const random = seedrandom(seed);
  return items
    .map((item) => ({ item, lot: random() }))
    .sort((one, other) => one.lot - other.lot)
    .slice(0, size)
    .map(({ item }) => item);
}

function distance(test: string, file: string): number {
  const folders = dirname(file).split('/');
  if (dirname(test) === dirname(file)) return 0;
  if (file.startsWith(`${dirname(test)}/`) && dirname(test).includes('/')) return 1;
  if (test.startsWith(RECORDED_CASES)) return folders.includes(basename(test, '.test.ts')) ? 2 : 3;
  return test.split('/')[0] === folders[0] ? 3 : 4;
}

/** The file's own folder, those above it, the recorded cases of its area, and the rest. Ties keep their order. */
export function nearestFirst(tests: readonly string[], file: string): string[] {
  return tests.toSorted((one, other) => distance(one, file) - distance(other, file));
}
