// `pirene run --slurm`, on the login node.
import { existsSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import * as Effect from 'effect/Effect';
import { conclude } from '../../study/conclude.js';
import type { Journal } from '../../study/journal.js';
import type { PlannedRun } from '../../study/request.js';
import { cancelCommand, queueStateOf } from '../../study/slurm/commands.js';
import { mergeLogOf, patiently, readMergeLog } from '../../study/slurm/logs.js';
import type { Submission } from '../../study/slurm/submission.js';
import { submit } from '../../study/slurm/submit.js';
import type { Study } from '../../study/study.js';
import { refuse } from '../../base/problems/problems.js';
import { splitWords } from '../../base/format/shell.js';
import { voice } from '../checked-study.js';
import { interruptibly } from '../interruption.js';
import { counted, EXIT_FAILURE, printNote } from '../messages.js';
import { showProgress } from '../progress.js';
import type { RunOptions } from './options.js';
import { announce } from './conclusion.js';

const FIRST_POLL_MS = 500;
const LONGEST_POLL_MS = 15_000;

export async function runOnSlurm(
  study: Study,
  journal: Journal,
  positions: readonly number[],
  options: RunOptions,
): Promise<void> {
  if (positions.length === 0) {
    announce(study, journal, conclude(study, journal));
    return;
  }
  const { folder } = journal;
  let waiting = positions.map((position) => (study.runs[position] as PlannedRun).number);
  // An earlier failure must not pass for this one's outcome.
  for (const run of waiting) journal.begin(run);
  const request = {
    sbatch: (options.sbatch ?? []).flatMap(splitWords),
    runsPerTask: options.runsPerTask,
    tasksAtOnce: options.jobs,
  };
  const submission = submit(folder, positions, request, voice);
  printNote(describeSubmission(submission));
  if (!options.wait) {
    printNote(`When that has run, ${mergeLogOf(folder)} says how the study went.`);
    return;
  }

  const poll = untilEnded(
    submission,
    folder,
    () => (waiting = waiting.filter((run) => !journal.recordOf(run))),
  );
  const total = study.runs.length;
  const progress = showProgress(
    () => counted(total, 'run'),
    () => 1 - waiting.length / total,
  );
  if (await interruptibly(Effect.raceFirst(poll, progress))) await relayMerge(journal);
  else printNote(`No longer waiting. The jobs go on; to stop them: ${cancelCommand(submission)}`);
}

function describeSubmission({ jobs: [array = '', merge = ''], tasks, cluster }: Submission): string {
  const where = cluster === undefined ? '' : `, on the cluster ${cluster}`;
  return `Submitted job ${array}, an array of ${counted(tasks.length, 'task')}, and job ${merge} to merge their results${where}.`;
}

function untilEnded(submission: Submission, folder: string, meanwhile: () => void): Effect.Effect<void> {
  const hasEnded = (): boolean => {
    const state = queueStateOf(submission);
    if (typeof state === 'string') return state === 'ended';
    voice.warn({
      cause: state.unknown,
      fix: 'The wait goes on until Slurm answers, or the merge has written its log.',
    });
    return readMergeLog(folder).status !== undefined;
  };
  return Effect.gen(function* () {
    for (let pause = FIRST_POLL_MS; !hasEnded(); pause = Math.min(1.05 * pause, LONGEST_POLL_MS)) {
      meanwhile();
      yield* Effect.sleep(pause);
    }
  });
}

async function relayMerge({ folder, manifest: { output } }: Journal): Promise<void> {
  await patiently(dirname(folder), () => readMergeLog(folder).status !== undefined);
  const { said, status } = readMergeLog(folder);
  process.stderr.write(said);
  if (status === undefined)
    refuse(
      'the merge job did not run to its end',
      `The finished runs and the tasks' logs are in ${folder}. Add --resume to the command to go on.`,
    );
  if (status !== 0) {
    process.exitCode = EXIT_FAILURE;
    return;
  }
  // The next command of a script will want to read it.
  if (output !== undefined) await patiently(dirname(output), () => existsSync(output));
  rmSync(mergeLogOf(folder), { force: true });
}
