// The entry of a study's worker thread or child process.
import { executeRun } from './execute.js';
import { Journal, type RunRecord } from './journal.js';
import { serve } from './remote/serve.js';
import type { PlannedRun } from './request.js';
import type { RunProgress } from './run-progress.js';
import { Study } from './study.js';

export interface Task {
  readonly folder: string;
  /** The run's position among the study's. */
  readonly position: number;
}

let opened: { journal: Journal; study: Study } | undefined;

serve<Task, RunRecord, RunProgress>(({ folder, position }, report) => {
  if (!opened) {
    const journal = Journal.open(folder) as Journal;
    opened = { journal, study: Study.of(journal) };
  }
  const { journal, study } = opened;
  return executeRun(study.runs[position] as PlannedRun, study.environment, journal, report);
});
