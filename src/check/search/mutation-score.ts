import * as Effect from 'effect/Effect';
import { refuse } from '../../base/problems/problems.js';
import { attempt, type SimulationError } from '../../simulator/kernel/scheduler.js';
import type { Crew, Outcome } from './jobs.js';
import { mutantsOf, type Mutant } from './mutants.js';
import { tryScenarios, type SearchLimits } from './search.js';
import type { Subject } from '../subject.js';

export interface MutantFate {
  readonly description: string;
  readonly caughtBy: string | undefined;
  /** Whether any scenario got to the changed place. */
  readonly reached: boolean;
}

const SCENARIOS_PER_MUTANT = 60;

/** Each mutant meets the scenarios that reach its place and that the module itself passes. */
export const judgeMutants = Effect.fnUntraced(function* (
  subject: Subject,
  crew: Crew,
  limits: SearchLimits,
  onJudged: (total: number) => void,
): Effect.fn.Return<MutantFate[], SimulationError> {
  const passed: Outcome[] = [];
  yield* tryScenarios(crew, limits, (outcome) => outcome.violated.length === 0 && passed.push(outcome));
  if (passed.length === 0)
    return yield* attempt(() =>
      refuse('the module violates a property in every scenario', 'Mend it first, or add --fixes all.'),
    );
  // A scenario that meets the preconditions of more properties can notice more.
  passed.sort((a, b) => b.tested.length - a.tested.length || a.index - b.index);

  const mutants = mutantsOf(subject);
  const fateOf = Effect.fnUntraced(function* ({ description, place }: Mutant, mutant: number) {
    const reaching = passed
      .filter(({ reached }) => place === '' || reached.includes(place))
      .map(({ index }) => index);
    const stride = Math.ceil(reaching.length / SCENARIOS_PER_MUTANT) * 2;
    const chosen = reaching.filter(
      (_, at) =>
        at < SCENARIOS_PER_MUTANT / 2 || at % stride === 0 || reaching.length <= SCENARIOS_PER_MUTANT,
    );
    const caughtBy = yield* crew.do('mutate', limits.seed, mutant, chosen);
    onJudged(mutants.length);
    return { description, caughtBy, reached: reaching.length > 0 };
  });
  return yield* Effect.forEach(mutants, fateOf, { concurrency: crew.size });
});
