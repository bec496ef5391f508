// A large chart in one piece cannot be read on a page. It is cut into panels that can, from the outside in.
import { flattened, type OutlinedState } from '../statechart/outline.js';

export interface Panel {
  readonly top: OutlinedState;
  /** The paths of states that are drawn as one box here, and in full in a later panel. */
  readonly closed: ReadonlySet<string>;
}

const MOST_ARROWS = 13;

export function panelsOf(top: OutlinedState): Panel[] {
  const parts = top.states.filter(({ states }) => states.length > 0);
  const arrows = flattened(top)
    .flatMap(({ transitions }) => transitions)
    .filter(({ targets }) => targets.length > 0);
  const closed =
    top.type === 'parallel' || arrows.length > MOST_ARROWS ? parts : parts.flatMap(outermostParallel);
  return [{ top, closed: new Set(closed.map(({ path }) => path)) }, ...closed.flatMap(panelsOf)];
}

function outermostParallel(state: OutlinedState): OutlinedState[] {
  return state.type === 'parallel' ? [state] : state.states.flatMap(outermostParallel);
}
