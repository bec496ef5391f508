import { SILENT } from '../problems/problems.js';
import { studyFiles } from './study-files.js';
import type { ReadTextFile } from './text-file.js';

/** Gives these texts by their paths. Everything else comes from the disk, Pirene's own `Parameters/` included. */
export function filesIn(texts: Readonly<Record<string, string>>): ReadTextFile {
  const onDisk = studyFiles('.', SILENT);
  const cached = new Map(Object.entries(texts).map(([name, text]) => [name, { name, text }]));
  return (path, namedAt) => cached.get(path) ?? onDisk(path, namedAt);
}
