// What can be told about a chart without running it.
import type { Machine } from './chart.js';
import { flattened, outline, type OutlinedState, type OutlinedTransition } from './outline.js';
import { reachablePaths } from './specialise.js';
import { around, unhandledEvents, type Inputs } from './unhandled-events.js';

export interface Finding {
  /** A note may well be intended. */
  readonly severity: 'error' | 'note';
  readonly text: string;
}

export function analyse(machine: Machine, inputs: Inputs = {}): Finding[] {
  const chart = outline(machine);
  const states = flattened(chart);
  const reachable = reachablePaths(chart);
  const errors = [
    ...states.filter(({ path }) => !reachable.has(path)).map(({ path }) => `${path} is unreachable`),
    ...states.flatMap(shadowedIn),
    ...eventlessFaults(machine),
  ];
  const notes = [...deadEnds(states), ...unhandledEvents(machine, inputs)];
  return [
    ...errors.map((text) => ({ severity: 'error' as const, text })),
    ...notes.map((text) => ({ severity: 'note' as const, text })),
  ];
}

/** xstate runs these without complaint, but not as the diagram reads. */
export function eventlessFaults(machine: Machine): string[] {
  const states = flattened(outline(machine));
  return states.flatMap((state) => eventlessTrouble(state, states));
}

function shadowedIn({ path, transitions }: OutlinedState): string[] {
  const conditionOf = ({ guard }: OutlinedTransition): string => JSON.stringify(guard);
  const needs = (later: OutlinedTransition, earlier: OutlinedTransition): boolean =>
    !earlier.guard ||
    conditionOf(later) === conditionOf(earlier) ||
    (later.guard?.kind === 'and' &&
      later.guard.operands.some((operand) => JSON.stringify(operand) === conditionOf(earlier)));
  return transitions
    .filter((later, at) =>
      transitions.slice(0, at).some((earlier) => earlier.event === later.event && needs(later, earlier)),
    )
    .map(
      ({ event }) =>
        `${path || 'the chart'} has a transition on ${event || 'always'} that an earlier one always takes`,
    );
}

/** Where entering a state ends up. */
function innermost(path: string, states: readonly OutlinedState[]): OutlinedState | undefined {
  const state = states.find((each) => each.path === path);
  return state?.initial === undefined ? state : innermost(state.initial, states);
}

function eventlessTrouble(start: OutlinedState, states: readonly OutlinedState[]): string[] {
  const eventless = ({ transitions }: OutlinedState): OutlinedTransition[] =>
    transitions.filter(({ event }) => event === '');
  const trail = [start];
  for (
    let only = eventless(start)[0];
    only && !only.guard;
    only = eventless(trail.at(-1) as OutlinedState)[0]
  ) {
    const next = only.targets[0] === undefined ? trail.at(-1) : innermost(only.targets[0], states);
    if (next === start)
      return [
        `${[...trail, start].map(({ path }) => path).join(' → ')} is an endless cycle of always transitions`,
      ];
    if (!next || trail.includes(next)) break;
    trail.push(next);
  }
  // xstate asks these guards before it runs the entry actions.
  const isInitial = innermost('', states) === start;
  return isInitial && start.entry.length > 0 && eventless(start).some(({ guard }) => guard)
    ? [`${start.path} is the first state, so its always guards are asked before its entry actions have run`]
    : [];
}

function deadEnds(states: readonly OutlinedState[]): string[] {
  const isAlternative = (state: OutlinedState): boolean =>
    states.some(
      (parent) => parent.type === 'compound' && parent.states.length > 1 && parent.states.includes(state),
    );
  return states
    .filter((state) => state.states.length === 0 && isAlternative(state))
    .filter((state) =>
      around(state, states).every(({ transitions }) =>
        transitions.every(({ targets }) => targets.length === 0),
      ),
    )
    .map(({ path }) => `${path} is a dead end: nothing leads out of it`);
}
