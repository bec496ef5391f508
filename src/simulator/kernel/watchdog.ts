// A user's code may never return. Only the host can end it, so the simulator is handed the means.
import { limitOf } from '../../base/problems/limits.js';
import { InputError, type Problem } from '../../base/problems/problems.js';

/** Does the work, or ends it after so many seconds of real time and throws an `Overrun`. */
export type Watchdog = <Result>(work: () => Result, seconds: number) => Result;

/** Code was ended from outside, at a point that it did not choose. */
export class Overrun extends InputError {
  /** `idle` tells that the process hardly computed in that time, as when it was suspended. */
  constructor(
    problem: Problem,
    readonly idle = false,
  ) {
    super(problem);
  }
}

/** How long one event may take, in real time. */
export function eventSeconds(): number {
  return limitOf('PIRENE_MAX_EVENT_SECONDS');
}

/** Where somebody waits for an answer, and a false alarm loses no work: in a trial, and in the stepper. */
export function briefEventSeconds(): number {
  return eventSeconds() / 6;
}

/** So long may a step outlast `cpu-time-limit`. */
const GRACE_SECONDS = 3;

/** How long a step may take, with so much left of `cpu-time-limit`. */
export function secondsWithin(cpuSecondsLeft: number): number {
  return Math.min(eventSeconds(), Math.max(0, cpuSecondsLeft) + GRACE_SECONDS);
}

/** Does the work under the watchdog, if there is one. `doing` says what was under way when that struck. */
export function watched<Result>(
  watchdog: Watchdog | undefined,
  seconds: number,
  doing: () => string,
  work: () => Result,
): Result {
  if (!watchdog) return work();
  try {
    return watchdog(work, seconds);
  } catch (error) {
    if (!(error instanceof Overrun)) throw error;
    throw new Overrun({ ...error.problem, cause: `${doing()}: ${error.problem.cause}` }, error.idle);
  }
}
