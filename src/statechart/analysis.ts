// What can be told about a chart without running it.
import { rootOf, statesUnder, type Machine } from './chart.js';
import { descriptorMatches, isIgnoredIn } from './ignoring.js';
import {
  flattened,
  isWithin,
  outline,
  pathOf,
  type OutlinedState,
  type OutlinedTransition,
} from './outline.js';
import { reachablePaths } from './specialise.js';

export interface Finding {
  /** A note may well be intended. */
  readonly severity: 'error' | 'note';
  readonly text: string;
}

/** `inputs` are the events that can come, besides those that the chart itself names. */
export function analyse(machine: Machine, inputs: readonly string[]): Finding[] {
  const chart = outline(machine);
  const states = flattened(chart);
  const reachable = reachablePaths(chart);
  const errors = [
    ...states.filter(({ path }) => !reachable.has(path)).map(({ path }) => `${path} is unreachable`),
    ...states.flatMap(shadowedIn),
    ...eventlessFaults(machine),
  ];
  const notes = [...deadEnds(states), ...unhandled(machine, states, inputs)];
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

function around(state: OutlinedState, states: readonly OutlinedState[]): OutlinedState[] {
  return states.filter(({ path }) => isWithin(state.path, path));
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

/** An event is the business of the regions that name it, or of all if none does. */
function unhandled(machine: Machine, states: readonly OutlinedState[], inputs: readonly string[]): string[] {
  const nodes = statesUnder(rootOf(machine));
  const raised = states
    .flatMap(({ entry, exit, transitions }) => [
      ...entry,
      ...exit,
      ...transitions.flatMap(({ actions }) => actions),
    ])
    .map(({ raises }) => raises);
  const named = states.flatMap(({ transitions }) => transitions.map(({ event }) => event));
  const events = [...new Set([...inputs, ...named])].filter(
    (event) => event !== '' && !event.endsWith('*') && !raised.includes(event),
  );
  const resting = states.filter(
    ({ path, states: inner, transitions }) =>
      path && inner.length === 0 && !transitions.some(({ event, guard }) => !event && !guard),
  );
  const regionOf = (state: OutlinedState): OutlinedState | undefined => {
    const outer = around(state, states);
    return outer[outer.findLastIndex(({ type }) => type === 'parallel') + 1];
  };

  return events.flatMap((event) => {
    const handles = ({ transitions }: OutlinedState): boolean =>
      transitions.some((each) => each.event !== '' && descriptorMatches(each.event, event));
    const isCovered = (state: OutlinedState): boolean =>
      around(state, states).some(
        (outer) =>
          handles(outer) || nodes.some((node) => pathOf(node) === outer.path && isIgnoredIn(node, event)),
      );
    const concerned = resting.filter(
      (state) => !states.some(handles) || flattened(regionOf(state) ?? state).some(handles),
    );
    const deaf = concerned.filter((state) => !isCovered(state)).map(({ name }) => name);
    return deaf.length === 0
      ? []
      : `${event} is neither handled nor declared as ignored in ${deaf.length === resting.length ? 'any state' : deaf.join(', ')}`;
  });
}
