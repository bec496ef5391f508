// What a study's folder knows of its jobs.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeFileAtomically } from '../../base/files/write-file.js';
import { refuse } from '../../base/problems/problems.js';
import { readJson } from '../journal.js';
import { cancelCommand, queueStateOf, type Jobs } from './commands.js';

/** Its jobs are the array, then the merge. */
export interface Submission extends Jobs {
  /** For each task, the positions of its runs in the study. */
  readonly tasks: readonly (readonly number[])[];
}

function submissionFileIn(folder: string): string {
  return join(folder, 'slurm.json');
}

export function submissionIn(folder: string): Submission | undefined {
  return readJson(submissionFileIn(folder)) as Submission | undefined;
}

export function saveSubmission(folder: string, submission: Submission): void {
  writeFileAtomically(submissionFileIn(folder), JSON.stringify(submission));
}

/** For jobs that are known to have ended, so that nobody needs to ask Slurm. */
export function forgetSubmission(folder: string): void {
  rmSync(submissionFileIn(folder), { force: true });
}

export function refuseIfQueued(folder: string): void {
  const submission = submissionIn(folder);
  if (!submission) return;
  const state = queueStateOf(submission);
  if (state === 'queued')
    refuse('Slurm is still running this study', `Wait for it, or stop it with: ${cancelCommand(submission)}`);
  if (state !== 'ended') {
    refuse(
      `Slurm may still be running this study, as jobs ${submission.jobs.join(' and ')}: ${state.unknown}`,
      `Try again later. If the jobs have ended, delete ${submissionFileIn(folder)}.`,
    );
  }
  forgetSubmission(folder);
}
