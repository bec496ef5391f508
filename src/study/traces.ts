// Adds the runs' traces to the trace files. Until the study is complete, that can be taken back.
import { existsSync, rmSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { bytesAt, chunksOf } from '../base/files/chunks.js';
import { checkOutputs, refuseIfUnwritable } from '../base/files/overwriting.js';
import { writeFileAtomically, writePieces, writingTo } from '../base/files/write-file.js';
import { getOrCreate } from '../base/get-or-create.js';
import { readJson, type Journal } from './journal.js';
import type { PlannedRun } from './request.js';

/** The traces of these runs follow each other in the file. */
interface Addition {
  readonly file: string;
  readonly runs: readonly number[];
  /** The size that the file had before. */
  readonly start: number;
}

function additionsFileOf({ folder }: Journal): string {
  return join(folder, 'traces.json');
}

export function hasAppendedTraces(journal: Journal): boolean {
  return existsSync(additionsFileOf(journal));
}

/** In the order of the runs, and either all of them or none. */
export function appendTraces(runs: readonly PlannedRun[], journal: Journal): void {
  takeBackTraces(journal);
  const runsByFile = new Map<string, number[]>();
  for (const { number } of runs) {
    const file = existsSync(journal.traceOf(number)) ? journal.recordOf(number)?.traceFile : undefined;
    if (file !== undefined) getOrCreate(runsByFile, file, () => []).push(number);
  }
  if (runsByFile.size === 0) return;

  checkOutputs([...runsByFile.keys()].map((path) => ({ path, role: 'the trace', appends: true })));
  for (const file of runsByFile.keys()) refuseIfUnwritable(file);
  const additions = [...runsByFile].map(([file, runs]): Addition => ({ file, runs, start: sizeOf(file) }));
  // Noted first, so that also a merge that is killed can be taken back.
  writeFileAtomically(additionsFileOf(journal), JSON.stringify(additions));
  try {
    for (const addition of additions)
      writingTo(addition.file, () => writePieces(addition.file, 'a', chunksIn(addition, journal)));
  } catch (error) {
    takeBackTraces(journal);
    throw error;
  }
}

/** Removes what `appendTraces` has added, and nothing else. It must come before any of the runs is done again. */
export function takeBackTraces(journal: Journal): void {
  for (const addition of (readJson(additionsFileOf(journal)) ?? []) as Addition[]) {
    const { file, start } = addition;
    if (sizeOf(file) <= start) continue;
    refuseIfUnwritable(file);
    writingTo(file, () => {
      const end = endOf(addition, journal);
      if (end === sizeOf(file)) truncateSync(file, start);
      else if (end !== undefined) writeFileAtomically(file, chunksWithout(file, start, end));
    });
  }
  rmSync(additionsFileOf(journal), { force: true });
}

/** Nothing if the file holds something else in its place. One that was cut short ends with the file. */
function endOf(addition: Addition, journal: Journal): number | undefined {
  let end = addition.start;
  for (const chunk of chunksIn(addition, journal)) {
    const found = bytesAt(addition.file, end, chunk.length);
    if (!found.equals(chunk.subarray(0, found.length))) return undefined;
    end += found.length;
  }
  return end;
}

function* chunksIn({ runs }: Addition, journal: Journal): Generator<Buffer> {
  for (const run of runs) yield* chunksOf(journal.traceOf(run));
}

function* chunksWithout(file: string, start: number, end: number): Generator<Buffer> {
  let at = 0;
  for (const chunk of chunksOf(file)) {
    yield chunk.subarray(0, Math.max(0, start - at));
    yield chunk.subarray(Math.max(0, end - at));
    at += chunk.length;
  }
}

/** A pipe or a device keeps nothing. */
function sizeOf(file: string): number {
  const found = writingTo(file, () => statSync(file, { throwIfNoEntry: false }));
  return found?.isFile() ? found.size : 0;
}
