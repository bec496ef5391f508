// A study as a Slurm job array, followed by a job that merges its journal.
import { existsSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { packageFile } from '../../base/files/package-files.js';
import { setAside, writingTo } from '../../base/files/write-file.js';
import { shellWords } from '../../base/format/shell.js';
import { refuse, type Voice } from '../../base/problems/problems.js';
import { cancel, cancelCommand, clusterOption, sbatch, type SbatchAnswer } from './commands.js';
import { mergeLogOf, STATUS_LINE, taskLogOf, taskLogsIn } from './logs.js';
import { forgetSubmission, saveSubmission, type Submission } from './submission.js';

export interface SlurmRequest {
  /** The user's own options, which both jobs get. */
  readonly sbatch: readonly string[];
  readonly runsPerTask: number | undefined;
  readonly tasksAtOnce: number | undefined;
}

/** Sites dislike many short tasks, and by default an array ends at 1000. */
const LEAST_RUNS_PER_TASK = 4;
const MOST_TASKS = 500;

/** They replace the script or the array, or keep sbatch from answering with a job's number at once. */
const UNFIT_OPTION = /^(-[WQ]|-a.*|--(wait|quiet|test-only|array|wrap)(=.*)?)$/;

export function submit(
  folder: string,
  positions: readonly number[],
  request: SlurmRequest,
  { note }: Voice,
): Submission {
  const unfit = request.sbatch.find((option) => UNFIT_OPTION.test(option));
  if (unfit !== undefined)
    refuse(
      `--sbatch cannot pass on ${unfit}`,
      'Leave it out. Pirene has --runs-per-task, --jobs and --wait of its own.',
    );
  writingTo(mergeLogOf(folder), () => rmSync(mergeLogOf(folder), { force: true }));
  taskLogsIn(folder).forEach(setAside);

  const usualSize = Math.max(LEAST_RUNS_PER_TASK, Math.ceil(positions.length / MOST_TASKS));
  for (let size = request.runsPerTask ?? usualSize; ; size *= 2) {
    const tasks = Array.from({ length: Math.ceil(positions.length / size) }, (_, task) =>
      positions.slice(task * size, (task + 1) * size),
    );
    const outcome = submitTasks(folder, tasks, request, note);
    if (!('refusal' in outcome)) return outcome;

    forgetSubmission(folder);
    const cause = `Slurm refused the job: ${outcome.refusal}`;
    if (!isAboutTooManyTasks(outcome.refusal)) refuse(cause, 'Check the options given with --sbatch.');
    if (tasks.length === 1)
      refuse(cause, 'Even one task is too many. Wait until some of your jobs have ended.');
    if (request.runsPerTask !== undefined)
      refuse(cause, `${tasks.length} tasks are too many. Raise --runs-per-task, or leave it out.`);
    note(
      `Slurm does not take ${tasks.length} tasks, so each gets up to ${2 * size} runs instead of ${size}.`,
    );
  }
}

/** That is MaxArraySize, or a limit on a user's jobs. One sentence serves for all limits, after a line that may name which. */
function isAboutTooManyTasks(refusal: string): boolean {
  const [limit] = /\b(QOS|Assoc)(Max|Grp|Min)\w+/.exec(refusal) ?? [];
  return limit === undefined
    ? /job array specification|job submit limit/i.test(refusal)
    : limit.includes('Submit');
}

/** Both jobs, or neither. */
function submitTasks(
  folder: string,
  tasks: Submission['tasks'],
  request: SlurmRequest,
  note: Voice['note'],
): Submission | { readonly refusal: string } {
  const job = (name: string, log: string, script: string, fixed: readonly string[]): SbatchAnswer =>
    sbatch(
      [`--job-name=${name}`, ...request.sbatch, `--output=${log}`, `--error=${log}`, '--parsable', ...fixed],
      script,
    );
  const literally = (path: string): string => resolve(path).replaceAll('%', '%%');

  saveSubmission(folder, { tasks, jobs: [] });
  const array = job(
    'pirene',
    taskLogOf(literally(folder), '%a'),
    scriptOf(`exec ${stepCommand('task', folder)}`),
    [`--array=0-${tasks.length - 1}${request.tasksAtOnce ? `%${request.tasksAtOnce}` : ''}`],
  );
  if ('refusal' in array) return array;
  const begun = { tasks, jobs: [array.job], cluster: array.cluster };
  saveSubmission(folder, begun);

  const merging = `${stepCommand('merge', folder)}\nstatus=$?\necho "${STATUS_LINE} $status"\nexit $status`;
  const merge = job('pirene-merge', literally(mergeLogOf(folder)), scriptOf(merging), [
    // Given several clusters, Slurm would choose again.
    ...clusterOption(array),
    // After any ending, so that it can name the runs of tasks that have failed.
    `--dependency=afterany:${array.job}`,
  ]);
  if ('refusal' in merge) {
    if (cancel(begun)) return merge;
    refuse(
      `Slurm refused the job that merges: ${merge.refusal}`,
      `The array goes on. Add --resume when it has ended, or stop it with: ${cancelCommand(begun)}`,
    );
  }
  for (const remarks of new Set([array.remarks, merge.remarks])) if (remarks) note(remarks);
  const submission = { ...begun, jobs: [array.job, merge.job] };
  // A quick merge has removed the folder already.
  if (existsSync(folder)) saveSubmission(folder, submission);
  return submission;
}

/** Pirene's limits are set in the script, because some sites pass no variables on to a job. */
function scriptOf(command: string): string {
  const limits = Object.entries(process.env).flatMap(([name, value = '']) =>
    /^PIRENE_MAX_\w+$/.test(name) ? `export ${name}=${shellWords([value])}\n` : [],
  );
  return `#!/bin/sh\ncd ${shellWords([process.cwd()])} || exit\n${limits.join('')}${command}\n`;
}

function stepCommand(step: 'task' | 'merge', folder: string): string {
  return shellWords([
    process.execPath,
    packageFile('dist', 'cli', 'pirene.js'),
    'slurm-step',
    step,
    resolve(folder),
  ]);
}
