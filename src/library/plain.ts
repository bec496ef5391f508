import { Stepper } from '../inspect/stepper.js';
import { Network } from '../network/network.js';
import { runOrRefuse, runToEnd } from '../network/simulation.js';
import { planScenario, resultsOf, type Result, type ScenarioOptions } from './scenario.js';

/** One run, to step through. The methods are the commands of `pirene step`. */
export type Simulation = Pick<
  Stepper,
  | 'position'
  | 'next'
  | 'back'
  | 'goTo'
  | 'until'
  | 'continue'
  | 'reverse'
  | 'setBreakpoint'
  | 'deleteBreakpoint'
  | 'event'
  | 'causes'
  | 'frame'
  | 'journey'
  | 'modules'
  | 'queue'
> & {
  /** What the result file would hold if the run ended at the present event. */
  results(): Result[];
};

/** Runs to the end. Bad input rejects with an `InputError`. */
export async function runScenario(options: ScenarioOptions = {}): Promise<Result[]> {
  const { plan, environment } = planScenario(options);
  const network = new Network(plan, environment);
  network.begin();
  await runOrRefuse(runToEnd(network));
  return resultsOf(network);
}

/** It is then before its first event. Bad input throws an `InputError`. */
export function loadScenario(options: ScenarioOptions = {}): Simulation {
  const { plan, environment } = planScenario(options);
  const stepper = new Stepper(plan, environment);
  return Object.assign(stepper, { results: () => resultsOf(stepper.takeNetwork()) });
}
