import { setMaxListeners } from 'node:events';
import { constants } from 'node:os';
import * as Cause from 'effect/Cause';
import * as Effect from 'effect/Effect';
import * as Exit from 'effect/Exit';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Ctrl-C asks the work to stop, and decides the exit status. A second one ends the command at once. */
export async function stoppably<Result>(work: (stop: AbortSignal) => Promise<Result>): Promise<Result> {
  const stopping = new AbortController();
  // Each of many lanes may listen.
  setMaxListeners(0, stopping.signal);
  let status: number | undefined;
  const stop = (signal: (typeof SIGNALS)[number]): void => {
    if (status !== undefined) process.exit(status);
    status = 128 + constants.signals[signal];
    stopping.abort();
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    return await work(stopping.signal);
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop);
    if (status !== undefined) process.exitCode = status;
  }
}

/** Runs the work, and tells whether it got to its end. Ctrl-C interrupts it, so that its finalisers run. */
export function interruptibly(work: Effect.Effect<unknown>): Promise<boolean> {
  return stoppably(async (signal) => {
    const exit = await Effect.runPromiseExit(work, { signal });
    if (Exit.isFailure(exit) && !signal.aborted) throw Cause.squash(exit.cause);
    return Exit.isSuccess(exit);
  });
}
