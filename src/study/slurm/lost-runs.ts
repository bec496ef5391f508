// The runs of which the tasks have left no record.
import type { Journal, RunRecord } from '../journal.js';
import type { PlannedRun } from '../request.js';
import { patiently, readLog, runLine, taskLogOf, troubleIn } from './logs.js';
import { submissionIn } from './submission.js';

interface LostRun {
  readonly run: number;
  readonly task: number;
  readonly log: string;
}

/** A record for each, with the cause from its task's log. First it waits for those that may only be late. */
export async function recordsOfLostRuns(
  runs: readonly PlannedRun[],
  journal: Journal,
): Promise<Map<number, RunRecord>> {
  const { folder } = journal;
  let lost = (submissionIn(folder)?.tasks ?? []).flatMap((positions, task) =>
    positions.map((position): LostRun => ({
      run: (runs[position] as PlannedRun).number,
      task,
      log: taskLogOf(folder, task),
    })),
  );
  await patiently(folder, () => {
    lost = lost.filter(({ run }) => !journal.recordOf(run));
    return lost.every(isExplained);
  });
  return new Map(lost.map((each) => [each.run, recordOf(each)]));
}

function isExplained({ run, log }: LostRun): boolean {
  return /error/i.test(troubleIn(log) ?? '') && !readLog(log).includes(runLine(run));
}

function recordOf({ task, log }: LostRun): RunRecord {
  const trouble = troubleIn(log);
  const failure =
    trouble === undefined
      ? {
          cause: `task ${task} left no record of it, and no cause in ${log}`,
          fix: '`sacct` may tell why the task ended.',
        }
      : {
          cause: `task ${task} left no record of it, and its log says: ${trouble}`,
          fix: `All of it is in ${log}.`,
        };
  return { failure, warnings: [], bytes: 0 };
}
