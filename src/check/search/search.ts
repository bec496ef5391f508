import * as Effect from 'effect/Effect';
import { getOrCreate } from '../../base/get-or-create.js';
import type { SimulationError } from '../../simulator/kernel/scheduler.js';
import { coverageOf, type Coverage } from './coverage.js';
import type { Counterexample, Crew, Outcome } from './jobs.js';
import type { Subject } from '../subject.js';
import { NO_FAILURE } from '../trial.js';

export interface SearchLimits {
  readonly seed: number;
  readonly runs: number;
  readonly seconds: number;
}

export interface Verdict {
  readonly property: string;
  readonly description: string;
  /** `untested` is no pass: no scenario put the property to the test, or showed what should sometimes happen. */
  readonly outcome: 'held' | 'violated' | 'untested';
  /** In how many scenarios it was put to the test, and violated. */
  readonly tested: number;
  readonly violated: number;
  readonly counterexample?: Counterexample;
}

export interface Findings {
  readonly runs: number;
  readonly verdicts: readonly Verdict[];
  readonly coverage: Coverage;
}

export const UNREPEATABLE =
  'It did not happen again in the same scenario. Draw random numbers from the ports, and keep all state in the context.';

const BATCH = 10;

/** Tries scenarios 0, 1, 2 … until either limit. `take` gets each outcome, in no particular order. */
export const tryScenarios = Effect.fnUntraced(function* (
  crew: Crew,
  { seed, runs, seconds }: SearchLimits,
  take: (outcome: Outcome) => void,
): Effect.fn.Return<number, SimulationError> {
  const endAt = performance.now() + 1000 * seconds;
  let next = 0;
  const lane = Effect.gen(function* () {
    while (next < runs && (next === 0 || performance.now() < endAt)) {
      const indices = Array.from({ length: Math.min(BATCH, runs - next) }, () => next++);
      (yield* crew.do('try', seed, indices)).forEach(take);
    }
  });
  yield* Effect.replicateEffect(lane, crew.size, { concurrency: crew.size, discard: true });
  return next;
});

/** It goes on after a violation, and at the end shrinks the first case of each violated property. */
export const search = Effect.fnUntraced(function* (
  subject: Subject,
  crew: Crew,
  limits: SearchLimits,
  onOutcome?: (outcome: Outcome) => void,
): Effect.fn.Return<Findings, SimulationError> {
  const reached = new Set<string>();
  const tests = new Map<string, number>();
  const failures = new Map<string, number[]>();
  const runs = yield* tryScenarios(crew, limits, (outcome) => {
    for (const id of outcome.reached) reached.add(id);
    for (const name of [...outcome.tested, NO_FAILURE.name]) tests.set(name, (tests.get(name) ?? 0) + 1);
    for (const name of outcome.violated) getOrCreate(failures, name, () => []).push(outcome.index);
    onOutcome?.(outcome);
  });

  const verdictOn = ({
    name: property,
    description,
  }: typeof NO_FAILURE): Effect.Effect<Verdict, SimulationError> => {
    const [tested, failed] = [tests.get(property) ?? 0, failures.get(property) ?? []];
    const counts = { property, description, tested, violated: failed.length };
    if (failed.length === 0) return Effect.succeed({ ...counts, outcome: tested > 0 ? 'held' : 'untested' });
    const first = failed.reduce((least, index) => Math.min(least, index));
    return Effect.map(crew.do('shrink', limits.seed, first, property), (counterexample) => ({
      ...counts,
      outcome: 'violated',
      counterexample,
    }));
  };
  const verdicts = yield* Effect.forEach([...subject.properties, NO_FAILURE], verdictOn, {
    concurrency: crew.size,
  });
  return { runs, verdicts, coverage: coverageOf(subject, reached) };
});
