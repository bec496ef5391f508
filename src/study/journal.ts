// A study's folder of finished runs. It exists until they are merged, and is what `--resume` continues from.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { refuse, type Problem } from '../base/problems/problems.js';
import { writeFileAtomically, writePieces, writingTo } from '../base/files/write-file.js';
import { launchAt } from '../simulator/config/iteration/predefined.js';
import type { StudyRequest } from './request.js';

const JOURNAL_FORMAT = 1;

/** A digest of each file that a study reads, by its path. */
export type Inputs = Readonly<Record<string, string>>;

export interface Manifest {
  readonly request: StudyRequest;
  readonly inputs: Inputs;
  /** Absent for a name made of the date. */
  readonly output?: string | undefined;
  /** In milliseconds since 1970. */
  readonly startedAt: number;
  /** Of Pirene. */
  readonly version: string;
  /** All that have worked on the study, if it has been resumed. */
  readonly versions?: readonly string[];
}

export function versionsOf({ version, versions = [version] }: Manifest): readonly string[] {
  return versions;
}

/** A file that was first read during a run, and so is not among the manifest's inputs. */
export interface LateInput {
  readonly path: string;
  readonly digest: string;
}

export interface RunRecord {
  /** Absent if the run has finished. */
  readonly failure?: Problem | undefined;
  readonly warnings: readonly Problem[];
  /** What `--monitor` has found. */
  readonly violations?: readonly Problem[];
  /** Where the run's trace belongs. */
  readonly traceFile?: string | undefined;
  /** The size of its results, which shows whether they reached the disk. */
  readonly bytes: number;
}

export class Journal {
  private constructor(
    readonly folder: string,
    readonly manifest: Manifest,
  ) {}

  static create(folder: string, manifest: Manifest): Journal {
    writingTo(manifest.output ?? folder, () => mkdirSync(folder));
    return new Journal(folder, manifest).saved();
  }

  /** Nothing if the folder holds no study. */
  static open(folder: string): Journal | undefined {
    const stored = readJson(join(folder, 'study.json')) as (Manifest & { format: unknown }) | undefined;
    if (stored && stored.format !== JOURNAL_FORMAT) {
      refuse(`${folder} was written by a later version of Pirene`, 'Continue it with that version.');
    }
    if (!stored) return undefined;
    // Not every folder of this format says which process began the study.
    const launch = stored.request.launch ?? launchAt(stored.startedAt, 0);
    return new Journal(folder, { ...stored, request: { ...stored.request, launch } });
  }

  /** The same runs, under another manifest. */
  with(manifest: Manifest): Journal {
    return new Journal(this.folder, manifest).saved();
  }

  /** The digest that all runs must see of a file. For one that none has read yet, that is from now on `digest`. */
  pin(path: string, digest: string): string {
    const file = join(this.folder, `input-${createHash('sha256').update(path).digest('hex')}.json`);
    const pinned = this.manifest.inputs[path] ?? (readJson(file) as LateInput | undefined)?.digest;
    if (pinned === undefined) writeFileAtomically(file, JSON.stringify({ path, digest } satisfies LateInput));
    return pinned ?? digest;
  }

  lateInputs(): LateInput[] {
    return readdirSync(this.folder)
      .filter((name) => name.startsWith('input-'))
      .flatMap((name) => (readJson(join(this.folder, name)) as LateInput | undefined) ?? []);
  }

  resultsOf(run: number): string {
    return join(this.folder, `${run}.txt`);
  }

  traceOf(run: number): string {
    return join(this.folder, `${run}.trace`);
  }

  /** Forgets an earlier attempt. */
  begin(run: number): void {
    for (const file of [this.recordFileOf(run), this.traceOf(run)]) rmSync(file, { force: true });
  }

  /** Returns their size. */
  writeResults(run: number, pieces: Iterable<string>): number {
    const file = this.resultsOf(run);
    writingTo(file, () => writePieces(file, 'w', pieces));
    return statSync(file).size;
  }

  writeRecord(run: number, record: RunRecord): void {
    writingTo(this.recordFileOf(run), () => writeFileSync(this.recordFileOf(run), JSON.stringify(record)));
  }

  /** Nothing for a run that has not ended, or whose files were cut short. */
  recordOf(run: number): RunRecord | undefined {
    const record = readJson(this.recordFileOf(run)) as RunRecord | undefined;
    const complete =
      record?.failure ?? statSync(this.resultsOf(run), { throwIfNoEntry: false })?.size === record?.bytes;
    return complete ? record : undefined;
  }

  hasFinished(run: number): boolean {
    const record = this.recordOf(run);
    return record !== undefined && record.failure === undefined;
  }

  hasResults(): boolean {
    return readdirSync(this.folder).some(
      (name) => /^\d+\.txt$/.test(name) && this.hasFinished(parseInt(name)),
    );
  }

  remove(): void {
    writingTo(this.folder, () => rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 }));
  }

  private saved(): this {
    const stored = { format: JOURNAL_FORMAT, ...this.manifest };
    writeFileAtomically(join(this.folder, 'study.json'), JSON.stringify(stored, null, 2));
    return this;
  }

  private recordFileOf(run: number): string {
    return join(this.folder, `${run}.json`);
  }
}

export function readJson(file: string): unknown {
  try {
    return JSON.parse(readFileSync(file, 'utf8'));
  } catch {
    return undefined;
  }
}
