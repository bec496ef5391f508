// A study's folder of finished runs. It exists until they are merged, and is what `--resume` continues from.
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { refuse, type Problem } from '../base/problems/problems.js';
import { writeFileAtomically, writePieces, writingTo } from '../base/files/write-file.js';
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
    writeFileAtomically(
      join(folder, 'study.json'),
      JSON.stringify({ format: JOURNAL_FORMAT, ...manifest }, null, 2),
    );
    return new Journal(folder, manifest);
  }

  /** Nothing if the folder holds no study. */
  static open(folder: string): Journal | undefined {
    const stored = readJson(join(folder, 'study.json')) as (Manifest & { format: unknown }) | undefined;
    if (stored && stored.format !== JOURNAL_FORMAT) {
      refuse(`${folder} was written by a later version of Pirene`, 'Continue it with that version.');
    }
    return stored && new Journal(folder, stored);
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

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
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
