import { constants } from 'node:os';
import * as Cause from 'effect/Cause';
import * as Effect from 'effect/Effect';
import * as Exit from 'effect/Exit';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Runs the work, and tells whether it got to its end. Ctrl-C interrupts it, so that its finalisers run; a second kills. */
export async function interruptibly(work: Effect.Effect<unknown>): Promise<boolean> {
  const stopping = new AbortController();
  const stop = (signal: (typeof SIGNALS)[number]): void => {
    process.exitCode = 128 + constants.signals[signal];
    stopping.abort();
  };
  for (const signal of SIGNALS) process.once(signal, stop);
  const exit = await Effect.runPromiseExit(work, { signal: stopping.signal });
  for (const signal of SIGNALS) process.off(signal, stop);

  if (Exit.isFailure(exit) && !stopping.signal.aborted) throw Cause.squash(exit.cause);
  return Exit.isSuccess(exit);
}
