// A run as an Effect: built, run to its end, and failing with a problem that a user can read.
import * as Effect from 'effect/Effect';
import * as Option from 'effect/Option';
import type { RunPlan } from '../config/entry.js';
import { makeScheduler, Scheduler, SimulationError } from '../kernel/scheduler.js';
import { formatTime } from '../kernel/time.js';
import { problemOf } from '../text/problems.js';
import { Network, type Environment } from './network.js';

/** For the phases outside the scheduler: building and finishing. */
export function attempt<Result>(work: () => Result): Effect.Effect<Result, SimulationError> {
  return Effect.try({ try: work, catch: (cause) => new SimulationError({ problem: problemOf(cause), cause }) });
}

export function buildNetwork(plan: RunPlan, environment: Environment): Effect.Effect<Network, SimulationError> {
  return attempt(() => {
    const network = new Network(plan, environment);
    network.begin();
    return network;
  });
}

export function schedulerFor({ queue, timeLimit, nodes }: Network): Scheduler['Service'] {
  // Nodes that start together and all hear each other make events by the square of their number.
  const eventsPerInstant = 1_000_000 + 20 * nodes.length * Math.min(nodes.length, 1000);
  return makeScheduler(queue, { time: timeLimit, eventsPerInstant });
}

/** Handles events until the time limit, the last event or `cpu-time-limit`. */
export function runToEnd(network: Network): Effect.Effect<void, SimulationError> {
  const run = Effect.provideService(Scheduler.use((scheduler) => scheduler.run), Scheduler, schedulerFor(network));
  const { cpuTimeLimit } = network.options;
  if (cpuTimeLimit === 0) return run;
  return Effect.map(Effect.timeoutOption(run, 1000 * cpuTimeLimit), (ending) => {
    if (Option.isSome(ending)) return;
    network.warn({
      cause: `cpu-time-limit ended a run at ${formatTime(network.queue.now)} s, so its results depend on the machine's speed`,
    });
  });
}
