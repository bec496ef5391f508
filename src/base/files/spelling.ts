import { existsSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { withSlashes } from '../format/paths.js';

/**
 * The path of what Windows or macOS would open, which ignore letter case and the way an accent is encoded.
 * Nothing if there is no such file, or several.
 */
export function asSpeltOnDisk(directory: string, path: string): string | undefined {
  if (existsSync(resolve(directory, path))) return path;
  let found = '';
  for (const typed of withSlashes(path).split('/')) {
    const [name, rival] = existsSync(resolve(directory, found + typed))
      ? [typed]
      : namesIn(resolve(directory, found)).filter((each) => folded(each) === folded(typed));
    if (name === undefined || rival !== undefined) return undefined;
    found += `${name}/`;
  }
  return found.slice(0, -1);
}

export function folded(name: string): string {
  return name.normalize().toLowerCase();
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
