// Slurm's three commands, and how to read their answers.
import { spawnSync, type SpawnSyncOptions, type SpawnSyncReturns } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';
import { describeFileError } from '../../base/files/file-errors.js';
import { shellWords } from '../../base/format/shell.js';
import { refuse } from '../../base/problems/problems.js';

export interface Jobs {
  readonly jobs: readonly string[];
  /** Absent for the cluster of this host. */
  readonly cluster?: string | undefined;
}

export type SbatchAnswer =
  | { readonly job: string; readonly cluster: string | undefined; readonly remarks: string }
  | { readonly refusal: string };

/** When Slurm does not answer, nothing is known of the jobs. */
export type QueueState = 'queued' | 'ended' | { readonly unknown: string };

/** The user's account, partition and the like apply. But the merge is no array, and nothing must block. */
const UNFIT_SBATCH_DEFAULTS = /^SBATCH_(ARRAY_INX|WAIT)$/;
/** These are filters, which would hide a job or spare it. */
const UNFIT_QUERY_DEFAULTS = /^(SQUEUE_|SCANCEL_|SLURM_CLUSTERS$)/;
const QUERY_TIMEOUT_MS = 30_000;

/** What --parsable asks for, or the usual sentence from a site's wrapper that drops that option. */
const JOB_LINES = [/^(\d+)(?:;(\S+))?$/, /^Submitted batch job (\d+)(?: on cluster (\S+))?$/];

export function sbatch(options: readonly string[], script: string): SbatchAnswer {
  const { stdout, stderr, status, error } = call('sbatch', options, UNFIT_SBATCH_DEFAULTS, { input: script });
  // If it has refused without reading the script, there is an error and a status too.
  if (error && status === null)
    refuse(
      `cannot start sbatch: ${describeFileError(error)}`,
      'Use --slurm on a login node of a Slurm cluster.',
    );
  if (status !== 0) return { refusal: stderr.trim() || stdout.trim() || 'it gave no reason' };

  const [, job, cluster] =
    linesOf(stdout)
      .flatMap((line) => JOB_LINES.map((form) => form.exec(line)))
      .findLast(Boolean) ?? [];
  if (job !== undefined) return { job, cluster, remarks: stderr.trim() };
  return {
    refusal: `sbatch gave no job's number, so see squeue for whether there is a job. It said: ${(stdout + stderr).trim() || 'nothing'}`,
  };
}

export function queueStateOf(which: Jobs): QueueState {
  if (which.jobs.length === 0) return 'ended';
  const options = ['--noheader', '--format=%i', `--jobs=${which.jobs.join()}`, ...clusterOption(which)];
  const { stdout, stderr, status, error } = query('squeue', options);
  if (error) {
    const isLate = (error as NodeJS.ErrnoException).code === 'ETIMEDOUT';
    return {
      unknown: isLate ? 'squeue does not answer' : `cannot start squeue: ${describeFileError(error)}`,
    };
  }
  // A task is 101_3 or 101_[4-9]. Other lines are banners, or the heading of a cluster.
  if (linesOf(stdout).some((line) => which.jobs.includes(/^\d+(?=$|[_\s])/.exec(line)?.[0] ?? '')))
    return 'queued';
  // Slurm forgets a job some minutes after its end.
  if (/invalid job id/i.test(stderr)) return 'ended';
  if (status === 0 && !/\berror:/i.test(stderr)) return 'ended';
  return { unknown: `squeue has failed: ${stderr.trim() || 'it gave no reason'}` };
}

/** Tells whether that worked. */
export function cancel(which: Jobs): boolean {
  return query('scancel', [...clusterOption(which), ...which.jobs]).status === 0;
}

export function cancelCommand(which: Jobs): string {
  return shellWords(['scancel', ...clusterOption(which), ...which.jobs]);
}

export function clusterOption({ cluster }: Pick<Jobs, 'cluster'>): string[] {
  return cluster === undefined ? [] : [`--clusters=${cluster}`];
}

function query(program: string, options: readonly string[]): SpawnSyncReturns<string> {
  return call(program, options, UNFIT_QUERY_DEFAULTS, { timeout: QUERY_TIMEOUT_MS, killSignal: 'SIGKILL' });
}

function call(
  program: string,
  options: readonly string[],
  unfit: RegExp,
  how: SpawnSyncOptions,
): SpawnSyncReturns<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !unfit.test(name)));
  return spawnSync(program, options, { ...how, env, encoding: 'utf8' });
}

function linesOf(text: string): string[] {
  return stripVTControlCharacters(text)
    .split('\n')
    .map((line) => line.trim());
}
