// Runs a network to its end, with an eye on how far it has got and on the heap.
import * as Effect from 'effect/Effect';
import type { Problem } from '../base/problems/problems.js';
import { attempt, SimulationError } from '../simulator/kernel/scheduler.js';
import { inSeconds } from '../simulator/kernel/time.js';
import type { Network } from '../simulator/network/network.js';
import { runToEnd } from '../simulator/network/simulation.js';
import { refuseFullHeap } from './heap.js';

/** All that is known of a run if its process dies. */
export interface RunProgress {
  /** Of simulated time. */
  readonly seconds: number;
  /** From 0 to 1. Absent for a run without a time limit. */
  readonly share: number | undefined;
  readonly traceFile: string;
}

export type ReportProgress = (progress: RunProgress) => void;

const INTERVAL_MS = 100;

/** The call stack in which a run has ended keeps its network alive, and the next run needs that memory. */
export const leaveEarlierRun: Effect.Effect<void> = Effect.yieldNow;

export function runReporting(network: Network, report: ReportProgress): Effect.Effect<void, SimulationError> {
  const { queue, timeLimit, parameters } = network;
  const progress = (): RunProgress => ({
    seconds: inSeconds(queue.now),
    share: timeLimit === 0 ? undefined : Math.min(1, queue.now / timeLimit),
    traceFile: parameters.debugInfoFileName,
  });
  const look = Effect.mapError(
    attempt(() => {
      report(progress());
      refuseFullHeap();
    }),
    ({ problem, cause }) => new SimulationError({ problem: afterProgress(problem, progress()), cause }),
  );
  return Effect.andThen(
    look,
    Effect.raceFirst(runToEnd(network), Effect.forever(Effect.delay(look, INTERVAL_MS))),
  );
}

/** Says when a run failed, as far as its last report tells. */
export function afterProgress(problem: Problem, last: RunProgress | undefined): Problem {
  return last?.seconds ? { ...problem, cause: `after ${last.seconds} s, ${problem.cause}` } : problem;
}
