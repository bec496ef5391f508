// Runs with one label count as repetitions of each other. Castalia gives one label also to runs that are not.
import { getOrCreate } from '../../../base/get-or-create.js';
import type { Iteration } from './iteration.js';

/** The runs of each combination of configurations. */
type Runs = readonly (readonly Iteration[])[];

/** Where a label stands for different runs, it names their configurations, or else numbers them. All others stay. */
export function withDistinctLabels(runs: Runs): Runs {
  const named = withAmbiguous(runs, ({ fullLabel }) => fullLabel);
  return named === runs ? runs : withAmbiguous(named, ({ label }, variant) => `${label},variant=${variant}`);
}

/** The runs that share a label. A variant is a set of them that are repetitions of each other. */
class Namesakes {
  variants = 0;
  private combination = -1;
  private variantsBefore = 0;
  private timesSeen: number[] = [];

  /** Returns the run's variant, counting from 1. Runs come in the order of the study. */
  add(combination: number, repetition: number): number {
    if (combination !== this.combination)
      [this.combination, this.variantsBefore, this.timesSeen] = [combination, this.variants, []];
    const variant =
      this.variantsBefore + (this.timesSeen[repetition] = (this.timesSeen[repetition] ?? 0) + 1);
    this.variants = Math.max(this.variants, variant);
    return variant;
  }
}

function withAmbiguous(runs: Runs, relabel: (run: Iteration, variant: number) => string): Runs {
  const byLabel = new Map<string, Namesakes>();
  const sorted = runs.map((ofCombination, combination) =>
    ofCombination.map((run) => {
      const namesakes = getOrCreate(byLabel, run.label, () => new Namesakes());
      return { run, namesakes, variant: namesakes.add(combination, run.repetition) };
    }),
  );
  if ([...byLabel.values()].every(({ variants }) => variants === 1)) return runs;
  return sorted.map((ofCombination) =>
    ofCombination.map(({ run, namesakes, variant }) =>
      namesakes.variants > 1 ? run.labelled(relabel(run, variant)) : run,
    ),
  );
}
