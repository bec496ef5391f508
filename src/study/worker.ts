// The entry of a worker thread.
import * as Effect from 'effect/Effect';
import { executeRun } from './execute.js';
import { Journal, type RunRecord } from './journal.js';
import type { PlannedRun } from './request.js';
import { Study } from './study.js';

export interface Task {
  readonly folder: string;
  /** The run's position among the study's. */
  readonly position: number;
  /** Shared with the main thread: how much of its run each lane has done. */
  readonly shares: Float64Array;
  readonly lane: number;
}

let opened: { journal: Journal; study: Study } | undefined;

export default function work({ folder, position, shares, lane }: Task): Promise<RunRecord> {
  if (!opened) {
    const journal = Journal.open(folder) as Journal;
    opened = { journal, study: Study.of(journal) };
  }
  const { journal, study } = opened;
  const run = study.runs[position] as PlannedRun;
  return Effect.runPromise(executeRun(run, study.environment, journal, (share) => (shares[lane] = share)));
}
