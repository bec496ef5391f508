// A run as an Effect: built, run to its end, and failing with a problem that a user can read.
import * as Effect from 'effect/Effect';
import * as Option from 'effect/Option';
import type { RunPlan } from '../config/entry.js';
import { attempt, makeScheduler, type Scheduler, type SimulationError } from '../kernel/scheduler.js';
import { formatTime } from '../kernel/time.js';
import { secondsWithin } from '../kernel/watchdog.js';
import type { Actor } from '../kernel/events.js';
import type { Parameter } from '../module/parameters.js';
import { InputError, type Problem } from '../../base/problems/problems.js';
import type { ModuleActor } from './module-actor.js';
import { Network, type Environment } from './network.js';

export function buildNetwork(
  plan: RunPlan,
  environment: Environment,
): Effect.Effect<Network, SimulationError> {
  return attempt(() => {
    const network = new Network(plan, environment);
    network.begin();
    return network;
  });
}

export function schedulerFor(
  { queue, timeLimit, nodes, watchdog }: Network,
  secondsPerEvent?: () => number,
): Scheduler['Service'] {
  // Nodes that start together and all hear each other make events by the square of their number.
  const eventsPerInstant = 1_000_000 + 20 * nodes.length * Math.min(nodes.length, 1000);
  return makeScheduler(queue, { time: timeLimit, eventsPerInstant, explainStall, watchdog, secondsPerEvent });
}

/** The durations that the ini file has set to 0, in the node where time stands still. */
function explainStall(actor: Actor): Omit<Problem, 'cause'> | undefined {
  const module = actor as ModuleActor;
  const suspects = (module.node?.modules ?? [module]).flatMap(({ definition, configured }) =>
    Object.entries(definition.parameters)
      .filter(([name, parameter]) => isDuration(parameter) && configured.values[name] === 0)
      .map(([name]) => ({ name, location: configured.locate(name) }))
      .filter(({ location }) => location),
  );
  const names = suspects.map(({ name }) => name).join(' or ');
  return (
    suspects[0] && {
      location: suspects[0].location,
      fix: `Something repeats without any delay. Make ${names} positive.`,
    }
  );
}

function isDuration(parameter: Parameter): boolean {
  return parameter.type !== 'bool' && (parameter.unit === 's' || parameter.unit === 'ms');
}

/** Handles events until the time limit, the last event or `cpu-time-limit`. */
export function runToEnd(network: Network): Effect.Effect<void, SimulationError> {
  const { cpuTimeLimit } = network.options;
  if (cpuTimeLimit === 0) return schedulerFor(network).run;
  const startedAt = performance.now();
  const { run } = schedulerFor(network, () =>
    secondsWithin(cpuTimeLimit - (performance.now() - startedAt) / 1000),
  );
  return Effect.map(Effect.timeoutOption(run, 1000 * cpuTimeLimit), (ending) => {
    if (Option.isSome(ending)) return;
    network.cutShort = true;
    network.warn({
      cause: `cpu-time-limit ended a run at ${formatTime(network.queue.now)} s, so its results depend on the machine's speed`,
    });
  });
}

function orRefusal<Result>(
  effect: Effect.Effect<Result, SimulationError>,
): Effect.Effect<Result, InputError> {
  return Effect.mapError(effect, ({ problem }) => new InputError(problem));
}

/** For callers outside Effect: a failure becomes the InputError that they expect. */
export async function runOrRefuse<Result>(
  effect: Effect.Effect<Result, SimulationError>,
  signal?: AbortSignal,
): Promise<Result> {
  return Effect.runPromise(orRefusal(effect), { signal });
}

/** The same for callers that cannot wait, and so cannot interrupt. */
export function runNowOrRefuse<Result>(effect: Effect.Effect<Result, SimulationError>): Result {
  return Effect.runSync(orRefusal(effect));
}
