import { refuse, type Warn } from '../../base/problems/problems.js';
import { readRuns } from '../reading/read-runs.js';
import { Collection } from './collection.js';

export function collect(
  files: readonly string[],
  wanted: RegExp,
  asCastalia: boolean,
  warn: Warn,
): Collection {
  const collection = new Collection(wanted, asCastalia);
  for (const file of files) for (const run of readRuns(file, warn)) collection.add(run);
  if (!collection.hasValues) refuse(`nothing to display: ${files.join(', ')} holds no finished run`);
  return collection;
}
