import type { Problem } from '../base/problems/problems.js';
import type { Journal, RunRecord } from './journal.js';
import { appendTraces, writeResultFile } from './merge.js';
import type { PlannedRun } from './request.js';
import type { Study } from './study.js';

export interface Conclusion {
  /** Absent if no run has finished: an older file of that name is then left alone. */
  readonly resultFile: string | undefined;
  readonly failures: readonly { readonly run: PlannedRun; readonly problem: Problem }[];
  readonly violations: Conclusion['failures'];
  readonly warnings: readonly Problem[];
}

const NEVER_ENDED: Problem = { cause: 'it never ended; its process was stopped, or has not started' };

/** Writes what has finished. The journal stays only if `--resume` has something to keep and something to do. */
export function conclude(
  study: Study,
  journal: Journal,
  unsaved?: ReadonlyMap<number, RunRecord>,
): Conclusion {
  const outcomes = study.runs.map((run) => ({
    run,
    record: journal.recordOf(run.number) ?? unsaved?.get(run.number),
  }));
  const failures = outcomes.flatMap(({ run, record }) =>
    record && !record.failure ? [] : [{ run, problem: record?.failure ?? NEVER_ENDED }],
  );
  const anyFinished = failures.length < outcomes.length;
  const resultFile = anyFinished ? writeResultFile(study, journal) : undefined;
  appendTraces(study, journal);
  if (!anyFinished || failures.length === 0) journal.remove();
  const violations = outcomes.flatMap(({ run, record }) =>
    (record?.violations ?? []).map((problem) => ({ run, problem })),
  );
  return {
    resultFile,
    failures,
    violations,
    warnings: outcomes.flatMap(({ record }) => record?.warnings ?? []),
  };
}
