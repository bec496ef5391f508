// Takes out of a chart what cannot happen once the answers of some guards are fixed.
import {
  flattened,
  isWithin,
  type Condition,
  type OutlinedState,
  type OutlinedTransition,
} from './outline.js';

/** The answers of guards, by their names. */
export type Answers = ReadonlyMap<string, boolean>;

export function specialise(chart: OutlinedState, answers: Answers): OutlinedState {
  const resolved = (state: OutlinedState): OutlinedState => ({
    ...state,
    transitions: resolveTransitions(state.transitions, answers),
    states: state.states.map(resolved),
  });
  const before = reachablePaths(chart);
  const after = reachablePaths(resolved(chart));
  const pruned = (state: OutlinedState): OutlinedState => ({
    ...state,
    states: state.states.filter(({ path }) => after.has(path) || !before.has(path)).map(pruned),
  });
  return pruned(resolved(chart));
}

function resolveTransitions(
  transitions: readonly OutlinedTransition[],
  answers: Answers,
): OutlinedTransition[] {
  const decided = new Set<string>();
  return transitions.flatMap((transition) => {
    const guard = transition.guard && simplified(transition.guard, answers);
    if (guard === false || decided.has(transition.event)) return [];
    if (guard === true) decided.add(transition.event);
    return { ...transition, guard: guard === true ? undefined : guard };
  });
}

function simplified(condition: Condition, answers: Answers): Condition | boolean {
  if (condition.kind === 'named') return answers.get(condition.name) ?? condition;
  if (condition.kind === 'in') return condition;
  const results = condition.operands.map((operand) => simplified(operand, answers));
  const operands = results.filter((result) => typeof result !== 'boolean');
  if (condition.kind === 'not') return operands.length === 0 ? !results[0] : { kind: 'not', operands };

  const decisive = condition.kind === 'or';
  if (results.includes(decisive)) return decisive;
  return operands.length > 1 ? { kind: condition.kind, operands } : (operands[0] ?? !decisive);
}

/** The states that some sequence of transitions leads to, whatever their guards say. */
export function reachablePaths(chart: OutlinedState): Set<string> {
  const all = flattened(chart);
  const reached = new Set<string>();

  function enter(state: OutlinedState, target: string): void {
    const isNew = !reached.has(state.path);
    reached.add(state.path);
    const towards = state.states.find((child) => isWithin(target, child.path));
    for (const child of state.states) {
      if (child === towards) enter(child, target);
      else if (state.type === 'parallel' || (!towards && child.path === state.initial))
        enter(child, child.path);
    }
    if (isNew) pending.push(...state.transitions.flatMap(({ targets }) => targets));
  }

  const pending = [chart.path];
  for (let target = pending.pop(); target !== undefined; target = pending.pop()) {
    if (all.some(({ path }) => path === target)) enter(chart, target);
  }
  return reached;
}
