// An exploration that keeps what it has found, whatever ends it.
import * as Effect from 'effect/Effect';
import { describeProblem } from '../../base/problems/problems.js';
import { explore, type Bounds, type Exploration } from '../../check/explore/explore.js';
import type { Scenario } from '../../check/scenario.js';
import { unlessStopped } from '../../check/stopping.js';
import type { Subject } from '../../check/subject.js';
import type { SimulationError } from '../../simulator/kernel/scheduler.js';
import { Remote } from '../../study/remote/remote.js';
import type { Order } from '../check/worker.js';

export interface Explored extends Exploration {
  /** Why it is incomplete, if it is. */
  readonly shortfall: string | undefined;
}

const NOTHING_YET: Exploration = {
  states: 0,
  paths: 0,
  unexplored: 1,
  stuck: false,
  sampledDraws: false,
  tested: new Set(),
  counterexample: undefined,
};

export const exploreUntilStopped = Effect.fnUntraced(function* (
  subject: Subject,
  scenario: Scenario,
  bounds: Bounds,
  { stop, inOwnProcess }: { readonly stop: AbortSignal; readonly inOwnProcess: boolean },
): Effect.fn.Return<Explored, SimulationError> {
  let found = NOTHING_YET;
  let failure: string | undefined;
  const keep = (soFar: Exploration): void => void (found = soFar);
  const order = { request: { module: subject.module, fixes: subject.fixes }, scenario, bounds };
  const exploring = inOwnProcess
    ? Effect.scoped(
        Effect.flatMap(
          Remote.scoped<Order, Exploration, Exploration>('check-worker.js', 'process'),
          (remote) => remote.ask(order, keep),
        ),
      )
    : explore(subject, scenario, bounds, keep);
  yield* Effect.catch(unlessStopped(Effect.map(exploring, keep), stop), (error) =>
    found.paths === 0 ? error : Effect.sync(() => void (failure = describeProblem(error.problem))),
  );
  return { ...found, shortfall: shortfallOf(found, failure, stop.aborted) };
});

function shortfallOf(
  { unexplored, stuck }: Exploration,
  failure: string | undefined,
  interrupted: boolean,
): string | undefined {
  const open = `with ${unexplored} paths still open`;
  if (failure !== undefined) return `${open}, a run failed: ${failure}`;
  if (stuck) return `it ended at an event that never returned, ${open}.`;
  if (unexplored === 0) return undefined;
  return interrupted
    ? `it was interrupted ${open}.`
    : `the time ran out ${open}. Raise --time, or lower the bounds.`;
}
