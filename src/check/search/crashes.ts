// A scenario that ends the process in which it is tried, as by filling the heap, is a finding like any other.
import * as Effect from 'effect/Effect';
import { describeProblem, type Problem } from '../../base/problems/problems.js';
import { Crash, type SimulationError } from '../../simulator/kernel/scheduler.js';
import { seconds } from '../../simulator/kernel/time.js';
import type { Subject } from '../subject.js';
import { NO_FAILURE, type FatalViolation } from '../trial.js';
import { scenarioAt, type Crew, type Outcome } from './jobs.js';

export function orAfterCrash<Result>(
  job: Effect.Effect<Result, SimulationError>,
  instead: (problem: Problem) => Effect.Effect<Result, SimulationError>,
): Effect.Effect<Result, SimulationError> {
  return Effect.catch(job, (error) => (error.cause instanceof Crash ? instead(error.problem) : error));
}

/** After a crash the scenarios are tried one by one, which finds the one to blame. */
export function tryDespiteCrashes(
  subject: Subject,
  crew: Crew,
  seed: number,
  indices: readonly number[],
): Effect.Effect<Outcome[], SimulationError> {
  const oneByOne = Effect.gen(function* () {
    const outcomes: Outcome[] = [];
    for (const index of indices) {
      const blame = (problem: Problem): Outcome[] => [outcomeOfCrash(subject, seed, index, problem)];
      outcomes.push(
        ...(yield* orAfterCrash(crew.do('try', seed, [index]), (problem) => Effect.succeed(blame(problem)))),
      );
      if (outcomes.at(-1)?.fatal) break;
    }
    return outcomes;
  });
  return orAfterCrash(crew.do('try', seed, indices), () => oneByOne);
}

function outcomeOfCrash(subject: Subject, seed: number, index: number, problem: Problem): Outcome {
  const scenario = scenarioAt(subject, seed, index);
  const violation: FatalViolation = {
    property: NO_FAILURE.name,
    description: NO_FAILURE.description,
    module: subject.definition.name,
    time: seconds(scenario.seconds),
    event: 0,
    detail: describeProblem(problem),
    fatal: true,
  };
  return { index, violated: [NO_FAILURE.name], tested: [], reached: [], fatal: { scenario, violation } };
}
