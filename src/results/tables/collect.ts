import { refuse, type Warn } from '../../base/problems/problems.js';
import { readRuns } from '../reading/read-runs.js';
import type { Collection } from './collection.js';

/** Reads the files into the collection, and gives that back. */
export function collect(files: readonly string[], collection: Collection, warn: Warn): Collection {
  for (const file of files) for (const run of readRuns(file, warn)) collection.add(run);
  if (!collection.hasValues) refuse(`nothing to display: ${files.join(', ')} holds no finished run`);
  return collection;
}
