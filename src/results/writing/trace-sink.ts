import { appendFileSync } from 'node:fs';
import * as Effect from 'effect/Effect';
import type * as Scope from 'effect/Scope';
import { formatTime, type Time } from '../../simulator/kernel/time.js';
import { refuseIfUnwritable } from '../../base/files/overwriting.js';
import { writingTo } from '../../base/files/write-file.js';

const FLUSH_AT_LENGTH = 1 << 16;

/** Appends trace lines to a file, which comes into being with the first of them. */
class TraceSink {
  private pending = '';

  /** The file is asked for late, because its name is itself a parameter of the run. */
  constructor(private readonly file: () => string | undefined) {}

  /** As in Castalia, the line feed comes before each line, not after it. */
  readonly write = (time: Time, path: string, text: string): void => {
    this.pending += `\n${formatTime(time).padEnd(18)}${path.padEnd(40)} ${text}`;
    if (this.pending.length >= FLUSH_AT_LENGTH) this.flush();
  };

  flush(): void {
    const [text, file] = [this.pending, this.file()];
    if (text === '' || file === undefined) return;
    this.pending = '';
    refuseIfUnwritable(file);
    writingTo(file, () => appendFileSync(file, text));
  }
}

/** Also a run that fails or is interrupted leaves its trace, which is when it is needed most. */
export function scopedTraceSink(
  file: () => string | undefined,
): Effect.Effect<TraceSink, never, Scope.Scope> {
  return Effect.acquireRelease(
    Effect.sync(() => new TraceSink(file)),
    (sink) => Effect.ignore(Effect.try(() => sink.flush())),
  );
}
