// Which file a name leads to.
import { randomUUID } from 'node:crypto';
import { existsSync, readlinkSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { folded } from './spelling.js';

/** Where Linux gives up, too. */
const MOST_LINKS = 40;

/** The absolute path at which writing would arrive, also through a link to a file that does not exist yet. */
export function destinationOf(path: string, linksLeft = MOST_LINKS): string {
  const folder = unlessItFails(() => realpathSync.native(dirname(path))) ?? resolve(dirname(path));
  const place = join(folder, basename(path));
  const target = linksLeft > 0 ? unlessItFails(() => readlinkSync(place)) : undefined;
  if (target === undefined) return place;
  return destinationOf(isAbsolute(target) ? target : folder + sep + target, linksLeft - 1);
}

/** The number of the open file that a name such as /dev/stdout stands for. */
export function descriptorOf(path: string): number | undefined {
  const standard = ['/dev/stdin', '/dev/stdout', '/dev/stderr'].indexOf(path);
  const [, number] = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path) ?? [];
  return standard >= 0 ? standard : number === undefined ? undefined : Number(number);
}

/** Files, each with a value, which can be found again by any of their names. */
export class FileMap<Value> {
  private readonly entries = new Map<string, { readonly path: string; readonly value: Value }[]>();

  add(path: string, value: Value): void {
    const key = keyOf(path);
    this.entries.set(key, [...(this.entries.get(key) ?? []), { path, value }]);
  }

  valuesAt(path: string): Value[] {
    const alike = this.entries.get(keyOf(path)) ?? [];
    return alike
      .filter((entry) => existsSync(path) || isSamePlace(entry.path, path))
      .map(({ value }) => value);
  }
}

/** A file that exists has a number, which its hard links share. Some network drives give 0 for all. */
function keyOf(path: string): string {
  const file = unlessItFails(() => statSync(path, { bigint: true }));
  return file?.ino ? `${file.dev}:${file.ino}` : folded(destinationOf(path));
}

function isSamePlace(one: string, other: string): boolean {
  const place = destinationOf(one);
  return place === destinationOf(other) || ignoresCase(dirname(place));
}

/** That depends on the disk, not on the system, so it has to be tried. */
function ignoresCase(folder: string): boolean {
  const name = `.pirene-${randomUUID()}.tmp`;
  const answer = unlessItFails(() => {
    writeFileSync(join(folder, name), '');
    const isFound = existsSync(join(folder, name.toUpperCase()));
    rmSync(join(folder, name));
    return isFound;
  });
  return answer ?? false;
}

export function unlessItFails<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
