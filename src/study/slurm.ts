// A study as a Slurm job array, followed by a job that merges its journal.
import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { packageFile } from '../base/files/package-files.js';
import { refuse } from '../base/problems/problems.js';
import { shellWords } from '../base/format/shell.js';
import { describeFileError } from '../base/files/file-errors.js';
import { writeFileAtomically } from '../base/files/write-file.js';
import { readJson } from './journal.js';

export interface SlurmRequest {
  /** The user's own options, which both jobs get. */
  readonly sbatch: readonly string[];
  readonly runsPerTask: number | undefined;
  readonly tasksAtOnce: number | undefined;
}

export interface Submission {
  /** For each task, the positions of its runs in the study. */
  readonly tasks: readonly (readonly number[])[];
  /** The array, then the merge. */
  readonly jobs: readonly string[];
}

/** Sites dislike many short tasks, and by default an array ends at 1000. */
const LEAST_RUNS_PER_TASK = 4;
const MOST_TASKS = 500;

/** The merge job removes the journal, so its own log lies beside that. */
export function mergeLogOf(folder: string): string {
  return `${folder.replace(/\.partial$/, '')}.slurm.log`;
}

export const STATUS_LINE = 'Exit status:';

export function submit(folder: string, positions: readonly number[], request: SlurmRequest): Submission {
  const size = request.runsPerTask ?? Math.max(LEAST_RUNS_PER_TASK, Math.ceil(positions.length / MOST_TASKS));
  const tasks = Array.from({ length: Math.ceil(positions.length / size) }, (_, task) =>
    positions.slice(task * size, (task + 1) * size),
  );
  const jobs: string[] = [];
  const save = (): void =>
    writeFileAtomically(join(folder, 'slurm.json'), JSON.stringify({ tasks, jobs } satisfies Submission));
  const pirene = (step: string): string =>
    shellWords([
      process.execPath,
      packageFile('dist', 'cli', 'pirene.js'),
      'slurm-step',
      step,
      resolve(folder),
    ]);

  function sbatch(name: string, log: string, command: string, fixed: readonly string[]): void {
    const script = `#!/bin/sh\ncd ${shellWords([process.cwd()])} || exit\n${command}\n`;
    const options = [`--job-name=${name}`, ...request.sbatch, `--output=${log}`, '--parsable', ...fixed];
    const { stdout, stderr, status, error } = spawnSync('sbatch', options, {
      input: script,
      encoding: 'utf8',
    });
    if (error)
      refuse(
        `cannot start sbatch: ${describeFileError(error)}`,
        'Use --slurm on a login node of a Slurm cluster.',
      );
    if (status !== 0) {
      if (jobs.length > 0) spawnSync('scancel', jobs);
      refuse(`Slurm refused the job: ${stderr.trim()}`, 'Check the options given with --sbatch.');
    }
    jobs.push(stdout.trim().split(';')[0] ?? '');
    save();
  }

  const literally = (path: string): string => resolve(path).replaceAll('%', '%%');
  const array = `--array=0-${Math.max(0, tasks.length - 1)}${request.tasksAtOnce ? `%${request.tasksAtOnce}` : ''}`;
  save();
  sbatch('pirene', `${literally(folder)}/task-%a.log`, `exec ${pirene('task')}`, [array]);
  // After any ending, so that it can name the runs of tasks that have failed.
  const merge = `${pirene('merge')}\nstatus=$?\necho "${STATUS_LINE} $status"\nexit $status`;
  sbatch('pirene-merge', literally(mergeLogOf(folder)), merge, [`--dependency=afterany:${jobs.join()}`]);
  return { tasks, jobs };
}

export function submissionIn(folder: string): Submission | undefined {
  return readJson(join(folder, 'slurm.json')) as Submission | undefined;
}

/** Whether any of the jobs still waits or runs. Nothing if Slurm does not answer. */
export function isQueued({ jobs }: Submission): boolean | undefined {
  if (jobs.length === 0) return false;
  const { stdout, stderr, status, error } = spawnSync(
    'squeue',
    ['--noheader', '--format=%i', `--jobs=${jobs.join()}`],
    { encoding: 'utf8' },
  );
  if (error) return undefined;
  if (status === 0) return stdout.trim() !== '';
  return /invalid job id/i.test(stderr) ? false : undefined;
}
