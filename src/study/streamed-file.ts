// A file that a run writes as it goes.
import { closeSync, fstatSync, openSync, writeFileSync, writeSync } from 'node:fs';
import * as Effect from 'effect/Effect';
import type * as Scope from 'effect/Scope';
import { writingTo } from '../base/files/write-file.js';
import { attempt, type SimulationError } from '../simulator/kernel/scheduler.js';

const MOST_PIECES_PER_WRITE = 2000;

/** What would make a valid file of so many bytes of whole pieces. */
export type Completion = (size: number) => Uint8Array;

/** It is valid after each write, because the process of a run may be killed at any time. */
class StreamedFile {
  private readonly descriptor: number;
  private readonly pieces: Uint8Array[] = [];
  private piecesPerWrite = 1;
  private size = 0;

  constructor(
    private readonly path: string,
    private completion: Completion | undefined,
  ) {
    this.descriptor = writingTo(path, () => openSync(path, 'w'));
    // What has gone into a pipe cannot be written over.
    if (!fstatSync(this.descriptor).isFile()) this.completion = undefined;
    this.flush();
  }

  readonly write = (piece: string | Uint8Array): void => {
    if (this.pieces.push(typeof piece === 'string' ? Buffer.from(piece) : piece) < this.piecesPerWrite)
      return;
    this.piecesPerWrite = Math.min(this.piecesPerWrite + 1, MOST_PIECES_PER_WRITE);
    this.flush();
  };

  /** The last pieces follow, which make the file whole. */
  stopCompleting(): void {
    this.completion = undefined;
  }

  close(): void {
    closeSync(this.descriptor);
  }

  flush(): void {
    const bytes = Buffer.concat(this.pieces.splice(0));
    this.size += bytes.length;
    const rest = this.completion?.(this.size);
    writingTo(this.path, () => {
      writeFileSync(this.descriptor, bytes);
      // A write at a position leaves the file's own position, so the next one replaces this.
      if (rest?.length) writeSync(this.descriptor, rest, 0, rest.length, this.size);
    });
  }
}

/**
 * Gives a writer for the file, and what completes both. A run that fails or is interrupted is completed too,
 * when its scope closes.
 */
export function scopedWriter<Writer extends { close(): void }>(
  path: string,
  completion: Completion,
  writerOn: (write: StreamedFile['write']) => Writer,
): Effect.Effect<{ writer: Writer; complete: () => void }, SimulationError, Scope.Scope> {
  return Effect.gen(function* () {
    const file = yield* Effect.acquireRelease(
      attempt(() => new StreamedFile(path, completion)),
      (opened) => Effect.ignore(attempt(() => opened.close())),
    );
    const writer = yield* attempt(() => writerOn(file.write));
    let isComplete = false;
    const complete = (): void => {
      if (isComplete) return;
      isComplete = true;
      file.stopCompleting();
      writer.close();
      file.flush();
    };
    yield* Effect.addFinalizer(() => Effect.ignore(attempt(complete)));
    return { writer, complete };
  });
}
