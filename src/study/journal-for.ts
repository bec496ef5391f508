// Starts a study's journal, or takes up an earlier one.
import { existsSync } from 'node:fs';
import { packageVersion } from '../base/files/package-files.js';
import { studyFiles } from '../base/files/study-files.js';
import { refuse, SILENT, type Voice } from '../base/problems/problems.js';
import { shellWords } from '../base/format/shell.js';
import { setAside } from '../base/files/write-file.js';
import { Journal, versionsOf, type Manifest } from './journal.js';
import { refuseIfOwned, takeOwnership } from './owner.js';
import { argumentsOf, type StudyRequest } from './request.js';
import { refuseIfQueued } from './slurm/submission.js';
import { digestOf, type Study } from './study.js';
import { takeBackTraces } from './traces.js';

export interface Destination {
  readonly output: string | undefined;
  readonly resume: boolean;
}

export function journalFor(study: Study, { output, resume }: Destination, voice: Voice): Journal {
  const { request, inputs } = study;
  const folder = folderFor(request, output);
  const manifest: Manifest = { request, inputs, output, startedAt: Date.now(), version: packageVersion() };
  refuseIfQueued(folder);
  refuseIfOwned(folder, voice.warn);

  const earlier = Journal.open(folder);
  if (resume && !earlier)
    voice.note(`There is no ${folder} to resume, so the study starts from its first run.`);
  const kept = earlier?.hasResults() ? earlier : undefined;
  if (resume && kept) refuseIfChanged(kept, manifest);
  if (resume && earlier) takeBackTraces(earlier);
  if (!kept) earlier?.remove();

  const journal = resume && kept ? resumed(kept, manifest, voice) : fresh(folder, manifest, voice);
  takeOwnership(folder);
  study.pinInputsIn(journal);
  return journal;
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

function fresh(folder: string, manifest: Manifest, { note }: Voice): Journal {
  if (existsSync(folder))
    note(`Starting afresh, as --resume is not given. The earlier runs are kept in ${setAside(folder)}.`);
  return Journal.create(folder, manifest);
}

/** The files to write, and the engine, are those of the present command. */
function resumed(earlier: Journal, now: Manifest, { warn }: Voice): Journal {
  const { startedAt, version } = earlier.manifest;
  const versions = versionsOf(earlier.manifest);
  const others = versions.filter((each) => each !== now.version);
  if (others.length > 0) {
    warn({
      cause: `${earlier.folder} has runs of Pirene ${others.join(' and ')}, and this is ${now.version}. The result file names each version`,
      fix: 'To do all runs with this version, leave out --resume.',
    });
  }
  return earlier.with({ ...now, startedAt, version, versions: [...new Set([...versions, now.version])] });
}

function refuseIfChanged(earlier: Journal, now: Manifest): void {
  const { folder, manifest: then } = earlier;
  const read = studyFiles(now.request.directory ?? '.', SILENT);
  const changed = [
    ...Object.keys({ ...then.inputs, ...now.inputs }).filter(
      (path) => then.inputs[path] !== now.inputs[path],
    ),
    ...earlier.lateInputs().flatMap(({ path, digest }) => (digestOf(read(path).text) === digest ? [] : path)),
  ];
  const reason =
    commandOf(then.request) !== commandOf(now.request)
      ? `it was started with ${commandOf(then.request)}`
      : changed.length > 0 && `${changed.join(' and ')} has changed since it was started`;
  if (reason)
    refuse(`cannot resume ${folder}: ${reason}`, 'Undo the change, or leave out --resume to start afresh.');
}
