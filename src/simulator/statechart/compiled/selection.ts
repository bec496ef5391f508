// Which transitions an event selects, given the answers of the guards.
import { matchesState, type StateValue } from 'xstate';
import { ancestorsOf, childrenOf, rootOf, type Machine, type State, type Transition } from '../chart.js';
import { resolveGuard, type Call, type Reference } from '../implementations.js';
import { withoutConflicts } from './microstep.js';

/** Yields each guard in the order in which xstate asks it, is told the answer, and ends with a result. */
export type Inquiry<Result> = Generator<Call, Result, boolean>;

export interface Situation {
  readonly machine: Machine;
  /** In the order in which they were entered. */
  readonly active: readonly State[];
}

export function selectOnEvent(situation: Situation, eventType: string): Inquiry<Transition[]> {
  function* selectWithin(state: State): Inquiry<Transition[]> {
    const inner: Transition[] = [];
    for (const child of activeChildren(situation, state)) inner.push(...(yield* selectWithin(child)));
    if (inner.length > 0) return inner;
    const own = yield* firstEnabled(situation, candidates(state, eventType));
    return own ? [own] : [];
  }
  return selectWithin(rootOf(situation.machine));
}

export function* selectEventless(situation: Situation): Inquiry<Transition[]> {
  const selected = new Set<Transition>();
  for (const leaf of leavesWithEventless(situation.active)) {
    const transition = yield* firstEnabled(situation, eventlessFrom(leaf));
    if (transition) selected.add(transition);
  }
  return withoutConflicts(situation.active, [...selected]);
}

/** xstate tries their eventless transitions in the order of entry, not in that of the document. */
export function leavesWithEventless(active: readonly State[]): State[] {
  return active.filter((state) => state.type === 'atomic' && eventlessFrom(state).length > 0);
}

function eventlessFrom(leaf: State): Transition[] {
  return [leaf, ...ancestorsOf(leaf)].flatMap((state) => state.always ?? []);
}

/** Those for the event's own name, then those for ever wider wildcards. */
function candidates(state: State, eventType: string): Transition[] {
  const wildcards = [...state.transitions.keys()]
    .filter((key) => key === '*' || (key.endsWith('.*') && `${eventType}.`.startsWith(key.slice(0, -1))))
    .sort((a, b) => b.length - a.length);
  return [eventType, ...wildcards].flatMap((key) => state.transitions.get(key) ?? []);
}

function* firstEnabled(
  situation: Situation,
  transitions: readonly Transition[],
): Inquiry<Transition | undefined> {
  for (const transition of transitions) {
    if (!transition.guard || (yield* holds(situation, transition.guard as Reference))) return transition;
  }
  return undefined;
}

function* holds(situation: Situation, reference: Reference): Inquiry<boolean> {
  const guard = resolveGuard(situation.machine, reference);
  if (guard.kind === 'custom') return yield guard.call;
  if (guard.kind === 'stateIn') return isIn(situation, guard.state);

  const decisiveAnswer = guard.kind !== 'and';
  for (const operand of guard.operands) {
    if ((yield* holds(situation, operand)) === decisiveAnswer) return guard.kind === 'or';
  }
  return guard.kind !== 'or';
}

function isIn(situation: Situation, wanted: StateValue): boolean {
  const { machine, active } = situation;
  return typeof wanted === 'string' && wanted.startsWith('#')
    ? active.includes(machine.getStateNodeById(wanted) as State)
    : matchesState(wanted, stateValue(situation, rootOf(machine)));
}

function stateValue(situation: Situation, state: State): StateValue {
  const children = activeChildren(situation, state);
  if (state.type === 'compound' && children[0]?.type === 'atomic') return children[0].key;
  return Object.fromEntries(children.map((child) => [child.key, stateValue(situation, child)]));
}

function activeChildren({ active }: Situation, state: State): State[] {
  return childrenOf(state).filter((child) => active.includes(child));
}
