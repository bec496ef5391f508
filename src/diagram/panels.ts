// A large chart in one piece cannot be read on a page. It is cut into panels that can, from the outside in.
import {
  flattened,
  isWithin,
  type OutlinedState,
  type OutlinedTransition,
} from '../simulator/statechart/outline.js';

export interface Panel {
  readonly top: OutlinedState;
  /** The paths of states that are drawn as one box here, and in full in a later panel. */
  readonly closed: ReadonlySet<string>;
  /** A crowded state takes two panels: one for its inner states, one for what it does in any of them. */
  readonly only?: 'inner' | 'anywhere';
}

const MOST_ARROWS = 13;
const MOST_ARROWS_FROM_ANYWHERE = 6;
/** With more, Graphviz squeezes labels against the border, and lays some over others. */
const MOST_CROSSINGS = 3;

export function panelsOf(top: OutlinedState): Panel[] {
  const parts = top.states.filter(({ states }) => states.length > 0);
  const arrows = flattened(top).flatMap(arrowsFrom);
  const own = arrowsFrom(top).length;
  const closesAll = top.type === 'parallel' || arrows.length > MOST_ARROWS;
  const closed = parts.flatMap((part) =>
    closesAll || crossings(part, arrows) > MOST_CROSSINGS ? [part] : outermostParallel(part),
  );
  const whole = { top, closed: new Set(closed.map(({ path }) => path)) };
  const panels: Panel[] =
    own > MOST_ARROWS_FROM_ANYWHERE && arrows.length - own > MOST_ARROWS
      ? [
          { ...whole, only: 'inner' },
          { top, closed: new Set(), only: 'anywhere' },
        ]
      : [whole];
  return [...panels, ...closed.flatMap(panelsOf)];
}

export function titleOf({ top, only }: Panel): string {
  const suffix = only && { inner: ': between its states', anywhere: ': from any of its states' }[only];
  return (top.path || top.name) + (suffix ?? '');
}

function arrowsFrom({ transitions }: OutlinedState): OutlinedTransition[] {
  return transitions.filter(({ targets }) => targets.length > 0);
}

function crossings({ path }: OutlinedState, arrows: readonly OutlinedTransition[]): number {
  return arrows.filter(({ source, targets }) =>
    targets.some((target) => isWithin(source, path) !== isWithin(target, path)),
  ).length;
}

function outermostParallel(state: OutlinedState): OutlinedState[] {
  return state.type === 'parallel' ? [state] : state.states.flatMap(outermostParallel);
}
