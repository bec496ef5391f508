// V8 ends the whole process when its heap is full. A run that grows step by step can be failed just before that.
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { InputError, type Problem } from '../base/problems/problems.js';

export const FULL_HEAP: Problem = {
  cause: 'it ran out of memory: the heap is full',
  fix: 'Look for something that grows without end, such as a queue. If the run does need more, allow that in megabytes, as with NODE_OPTIONS=--max-old-space-size=8000.',
};

const MEGABYTE = 2 ** 20;
/** V8's limit includes the space for new objects, which holds nothing for long. */
const YOUNG_BYTES = 48 * MEGABYTE;
const FULL_SHARE = 0.9;

let limit: number | undefined;
let aliveBefore = 0;

function oldSpaceLimit(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const given = /.*--max[-_]old[-_]space[-_]size=(\d+)/.exec(flags)?.[1];
  return Number(given) * MEGABYTE || getHeapStatistics().heap_size_limit - YOUNG_BYTES;
}

/** It costs microseconds until the heap is nearly full. Only a collection can then tell what is garbage. */
export function refuseFullHeap(): void {
  limit ??= oldSpaceLimit();
  if (getHeapStatistics().used_heap_size < Math.max(FULL_SHARE * limit, (aliveBefore + limit) / 2)) return;
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
  aliveBefore = getHeapStatistics().used_heap_size;
  if (aliveBefore < FULL_SHARE * limit) return;
  aliveBefore = 0;
  throw new InputError(FULL_HEAP);
}
