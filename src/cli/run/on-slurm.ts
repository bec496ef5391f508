import { existsSync, readFileSync, rmSync } from 'node:fs';
import * as Effect from 'effect/Effect';
import { conclude } from '../../study/conclude.js';
import { Journal } from '../../study/journal.js';
import { Lanes } from '../../study/lanes.js';
import { isQueued, mergeLogOf, STATUS_LINE, submissionIn, submit } from '../../study/slurm.js';
import { Study } from '../../study/study.js';
import { refuse, SILENT } from '../../base/problems/problems.js';
import { splitWords } from '../../base/format/shell.js';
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
  const { folder } = journal;
  const log = mergeLogOf(folder);
  rmSync(log, { force: true });
  const submission = submit(folder, positions, {
    sbatch: (options.sbatch ?? []).flatMap(splitWords),
    runsPerTask: options.runsPerTask,
    tasksAtOnce: options.jobs,
  });
  const [array = '', merge = ''] = submission.jobs;
  printNote(
    `Submitted job ${array}, an array of ${counted(submission.tasks.length, 'task')}, and job ${merge} to merge their results.`,
  );
  if (!options.wait) {
    printNote(`When that has run, ${log} says how the study went.`);
    return;
  }

  let unfinished = positions;
  const poll = Effect.gen(function* () {
    for (
      let pause = FIRST_POLL_MS;
      isQueued(submission) !== false;
      pause = Math.min(1.05 * pause, LONGEST_POLL_MS)
    ) {
      unfinished = unfinished.filter((position) => !journal.recordOf(study.runs[position]?.number ?? -1));
      yield* Effect.sleep(pause);
    }
  });
  const total = study.runs.length;
  const progress = showProgress(
    () => counted(total, 'run'),
    () => 1 - unfinished.length / total,
  );
  if (await interruptibly(Effect.raceFirst(poll, progress))) relay(log);
  else printNote(`No longer waiting. The jobs go on; to stop them: scancel ${array} ${merge}`);
}

function relay(log: string): void {
  const [said = '', status] = (existsSync(log) ? readFileSync(log, 'utf8') : '').split(STATUS_LINE);
  process.stderr.write(said);
  if (status === undefined)
    refuse('the merge job did not run to its end', 'Add --resume to the command to go on.');
  if (Number(status) === 0) rmSync(log);
  else process.exitCode = EXIT_FAILURE;
}

/** What the jobs themselves run. */
export async function slurmStep(step: string, folder: string): Promise<void> {
  const journal = Journal.open(folder) ?? refuse(`${folder} holds no study`);
  const study = new Study(journal.manifest.request, SILENT, journal.manifest.inputs);
  if (step === 'merge') {
    announce(study, journal, conclude(study, journal));
    return;
  }

  const positions = submissionIn(folder)?.tasks[Number(process.env.SLURM_ARRAY_TASK_ID)] ?? [];
  const lanes = new Lanes(
    study,
    journal,
    study.unfinishedIn(journal, positions),
    Number(process.env.SLURM_CPUS_PER_TASK ?? 1),
  );
  await interruptibly(
    lanes.runAll(({ number }, { failure }) => {
      printNote(`Run ${number} has ${failure ? `failed: ${failure.cause}` : 'finished'}.`);
      if (failure) process.exitCode = EXIT_FAILURE;
    }),
  );
}
