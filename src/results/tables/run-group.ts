// The runs that share a label, and what is known of them besides their values.
import { getOrCreate } from '../../base/get-or-create.js';
import { describeProblem, type Problem } from '../../base/problems/problems.js';
import { hasResults, nodeCount, type Run } from '../reading/run.js';

export interface Repetition {
  readonly number: number;
  /** Where its values are in a series. */
  readonly position: number;
  /** Infinite if the file does not tell. */
  readonly nodes: number;
  readonly cutShort: boolean;
}

export class RunGroup {
  /** Those that have results. */
  readonly repetitions: Repetition[] = [];
  /** The numbers of the others. */
  readonly failed: number[] = [];
  /** By `keyOf`, what its modules can write. It is empty if the file does not tell. */
  readonly possibleOutputs = new Set<string>();
  /** By their texts, each with the repetitions that gave it. */
  readonly warnings = new Map<string, { readonly problem: Problem; readonly numbers: number[] }>();

  constructor(readonly label: string) {}

  get size(): number {
    return this.repetitions.length + this.failed.length;
  }

  add(run: Run): void {
    const position = this.repetitions.length;
    const number = run.repetition ?? this.size;
    if (hasResults(run))
      this.repetitions.push({ number, position, nodes: nodeCount(run), cutShort: run.cutShort === true });
    else this.failed.push(number);
    for (const key of run.possibleOutputs ?? []) this.possibleOutputs.add(key);
    for (const problem of run.warnings ?? [])
      getOrCreate(this.warnings, describeProblem(problem), () => ({ problem, numbers: [] })).numbers.push(
        number,
      );
  }
}
