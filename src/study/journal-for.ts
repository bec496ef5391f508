// Starts a study's journal, or takes up an earlier one.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { packageVersion } from '../base/files/package-files.js';
import { refuse, type Voice } from '../base/problems/problems.js';
import { shellWords } from '../base/format/shell.js';
import { setAside, writingTo } from '../base/files/write-file.js';
import { Journal, readJson, type Manifest } from './journal.js';
import { argumentsOf, type StudyRequest } from './request.js';
import { isQueued, submissionIn } from './slurm.js';
import { digestOf, type Study } from './study.js';

export interface Destination {
  readonly output: string | undefined;
  readonly resume: boolean;
}

export function journalFor(study: Study, { output, resume }: Destination, voice: Voice): Journal {
  const { request, inputs } = study;
  const folder = folderFor(request, output);
  const manifest: Manifest = { request, inputs, output, startedAt: Date.now(), version: packageVersion() };
  refuseIfInUse(folder);

  const earlier = Journal.open(folder);
  if (earlier && resume) {
    refuseIfChanged(earlier, manifest);
    return claimed(earlier);
  }
  if (resume) voice.note(`There is no ${folder} to resume, so the study starts from its first run.`);
  if (earlier && !study.runs.some(({ number }) => earlier.hasFinished(number))) earlier.remove();
  if (existsSync(folder)) {
    voice.note(
      `Starting afresh, as --resume is not given. The earlier runs are kept in ${setAside(folder)}.`,
    );
  }
  return claimed(Journal.create(folder, manifest));
}

/** The same command must find the same folder, also if the result file is named by the date, or is a device. */
export function folderFor(request: StudyRequest, output: string | undefined): string {
  const isFile = output !== undefined && !/^\/(dev|proc)\/(?!shm\/)/.test(output);
  return isFile ? `${output}.partial` : `pirene-${digestOf(commandOf(request)).slice(0, 8)}.partial`;
}

/** Both engines give the same results. */
function commandOf(request: StudyRequest): string {
  return shellWords(argumentsOf({ ...request, engine: 'compiled' }));
}

function refuseIfChanged({ folder, manifest: then }: Journal, now: Manifest): void {
  const changed = Object.keys({ ...then.inputs, ...now.inputs }).filter(
    (path) => then.inputs[path] !== now.inputs[path],
  );
  const reason =
    commandOf(then.request) !== commandOf(now.request)
      ? `it was started with ${commandOf(then.request)}`
      : changed.length > 0 && `${changed.join(' and ')} has changed since it was started`;
  if (reason)
    refuse(`cannot resume ${folder}: ${reason}`, 'Undo the change, or leave out --resume to start afresh.');
}

interface Owner {
  readonly host: string;
  readonly pid: number;
}

function claimed(journal: Journal): Journal {
  const owner: Owner = { host: hostname(), pid: process.pid };
  writingTo(journal.folder, () => writeFileSync(join(journal.folder, 'owner.json'), JSON.stringify(owner)));
  return journal;
}

function refuseIfInUse(folder: string): void {
  const submission = submissionIn(folder);
  if (submission && isQueued(submission))
    refuse(
      'Slurm is still running this study',
      `Wait for it, or stop it with: scancel ${submission.jobs.join(' ')}`,
    );

  const file = join(folder, 'owner.json');
  const owner = readJson(file) as Owner | undefined;
  if (owner?.host !== hostname() || owner.pid === process.pid || !isRunning(owner.pid)) return;
  refuse(
    `process ${owner.pid} is still running this study`,
    `Wait for it, or give another -o. If it is not Pirene, delete ${file}.`,
  );
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return !isZombie(pid);
  } catch {
    return false;
  }
}

/** A killed process still takes signals until its parent reaps it, which in a container may be never. */
function isZombie(pid: number): boolean {
  const status = `/proc/${pid}/status`;
  return existsSync(status) && /^State:\s+Z/m.test(readFileSync(status, 'utf8'));
}
