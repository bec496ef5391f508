import * as Context from 'effect/Context';
import * as Effect from 'effect/Effect';
import * as Layer from 'effect/Layer';
import { attempt, Scheduler, type SimulationError } from '../../simulator/kernel/scheduler.js';
import { buildNetwork, schedulerFor } from '../../simulator/network/simulation.js';
import { networkView, type NetworkView } from '../../simulator/network/views.js';
import { planScenario, resultsOf, type Result, type ScenarioOptions } from './scenario.js';

/** The network whose time the `Scheduler` owns. */
export class Run extends Context.Service<
  Run,
  {
    /** Live and read-only. */
    readonly network: NetworkView;
    /** Ends the run where it is. */
    readonly results: Effect.Effect<Result[], SimulationError>;
  }
>()('pirene/Run') {}

export function scenarioLayer(options: ScenarioOptions = {}): Layer.Layer<Run | Scheduler, SimulationError> {
  return Layer.effectContext(
    Effect.gen(function* () {
      const { plan, environment } = yield* attempt(() => planScenario(options));
      const network = yield* buildNetwork(plan, environment);
      const results = yield* Effect.cached(
        attempt(() => {
          const finished = resultsOf(network);
          network.queue.clear();
          return finished;
        }),
      );
      return Context.make(Run, { network: networkView(network), results }).pipe(
        Context.add(Scheduler, schedulerFor(network)),
      );
    }),
  );
}
