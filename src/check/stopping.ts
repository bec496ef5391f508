import * as Effect from 'effect/Effect';

/** Interrupts the work when the signal comes, and then gives nothing. */
export function unlessStopped<Result, Failure>(
  work: Effect.Effect<Result, Failure>,
  stop: AbortSignal | undefined,
): Effect.Effect<Result | undefined, Failure> {
  if (!stop) return work;
  const stopped = Effect.callback<undefined>((resume) => {
    const onStop = (): void => resume(Effect.succeed(undefined));
    stop.addEventListener('abort', onStop, { once: true });
    return Effect.sync(() => stop.removeEventListener('abort', onStop));
  });
  return Effect.suspend(() => (stop.aborted ? Effect.succeed(undefined) : Effect.raceFirst(stopped, work)));
}
