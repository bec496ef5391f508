// Which states a set of transitions leaves and enters. This is SCXML's algorithm as xstate reads it,
// without history and final states. It runs once for each case, never once for each event.
import { ancestorsOf, childrenOf, inDocumentOrder, type State, type Transition } from '../chart.js';
import type { Reference } from '../implementations.js';

export interface Microstep {
  /** Exit actions, then those of the transitions, then entry actions. */
  readonly actions: readonly Reference[];
  /** The states that are then active, in the order in which they were entered. */
  readonly active: readonly State[];
}

export function initialMicrostep(root: State): Microstep {
  const entered = new Set([root]);
  enterDefaultsBelow(root, entered);
  const active = inDocumentOrder(entered);
  return { actions: active.flatMap((state) => state.entry) as Reference[], active };
}

export function microstep(active: readonly State[], selected: readonly Transition[]): Microstep {
  const transitions = withoutConflicts(active, selected);
  const left = new Set(transitions.flatMap((transition) => statesLeft(active, transition)));
  const entered = inDocumentOrder(statesEntered(transitions));
  const actions = [
    ...inDocumentOrder(left)
      .reverse()
      .flatMap((state) => state.exit),
    ...transitions.flatMap((transition) => transition.actions),
    ...entered.flatMap((state) => state.entry),
  ] as Reference[];

  const next = new Set([...active.filter((state) => !left.has(state)), ...entered]);
  const unchanged = next.size === active.length && active.every((state) => next.has(state));
  return { actions, active: unchanged ? active : [...next] };
}

/** Of two transitions that leave a common state, the inner one wins, or else the earlier. */
export function withoutConflicts(active: readonly State[], selected: readonly Transition[]): Transition[] {
  let kept: Transition[] = [];
  for (const transition of selected) {
    const left = statesLeft(active, transition);
    const rivals = kept.filter((other) => statesLeft(active, other).some((state) => left.includes(state)));
    if (rivals.every((rival) => isBelow(transition.source, rival.source))) {
      kept = [...kept.filter((other) => !rivals.includes(other)), transition];
    }
  }
  return kept;
}

/** Everything is below the domain of a transition that re-enters the root, which has no state to stand for it. */
function isBelow(state: State, domain: State | undefined): boolean {
  return domain === undefined || ancestorsOf(state).includes(domain);
}

/** The innermost state that the transition does not leave. */
function domainOf({ source, target = [], reenter }: Transition): State | undefined {
  if (!reenter && target.every((state) => state === source || isBelow(state, source))) return source;
  const common = ancestorsOf(source).find((ancestor) => target.every((state) => isBelow(state, ancestor)));
  return common ?? (reenter ? undefined : (ancestorsOf(source).at(-1) ?? source));
}

function statesLeft(active: readonly State[], transition: Transition): State[] {
  if (!transition.target?.length) return [];
  const domain = domainOf(transition);
  return active.filter((state) => isBelow(state, domain));
}

function statesEntered(transitions: readonly Transition[]): Set<State> {
  const entered = new Set<State>();
  for (const transition of transitions) {
    const { source, target: targets = [] } = transition;
    const domain = domainOf(transition);
    for (const target of targets) {
      if (target !== source || source !== domain) entered.add(target);
      enterDefaultsBelow(target, entered);
    }
    for (const target of targets) {
      for (const ancestor of ancestorsOf(target).filter((state) => isBelow(state, domain))) {
        entered.add(ancestor);
        enterOtherRegions(ancestor, entered);
      }
      if (domain) enterOtherRegions(domain, entered);
    }
  }
  return entered;
}

function enterDefaultsBelow(state: State, entered: Set<State>): void {
  const [initial] = state.type === 'compound' ? state.initial.target : [];
  if (initial) {
    entered.add(initial);
    enterDefaultsBelow(initial, entered);
  }
  enterOtherRegions(state, entered);
}

function enterOtherRegions(state: State, entered: Set<State>): void {
  if (state.type !== 'parallel') return;
  for (const region of childrenOf(state)) {
    if ([...entered].some((other) => isBelow(other, region))) continue;
    entered.add(region);
    enterDefaultsBelow(region, entered);
  }
}
