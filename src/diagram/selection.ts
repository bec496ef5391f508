// The part of a chart that is to be shown.
import { flattened, isWithin, type OutlinedState } from '../simulator/statechart/outline.js';
import { suggestOneOf } from '../base/problems/nearest.js';
import { refuse } from '../base/problems/problems.js';

/** Its whole path will do, and so will an ending that only one state has. */
export function findState(chart: OutlinedState, wanted: string): OutlinedState {
  const all = flattened(chart).slice(1);
  const exact = all.find(({ path }) => path === wanted);
  const [found, ...others] = exact ? [exact] : all.filter(({ path }) => path.endsWith(`.${wanted}`));
  if (found && others.length === 0) return found;
  if (found)
    refuse(
      `several states end in ${wanted}`,
      `Choose from: ${[found, ...others].map(({ path }) => path).join(', ')}.`,
    );
  const parts = all.filter(({ states }) => states.length > 0);
  return refuse(
    `${chart.name} has no state ${wanted}`,
    suggestOneOf(
      wanted,
      (parts.length > 0 ? parts : all).map(({ path }) => path),
    ),
  );
}

/** Shows so many levels below the state. A deeper state's ways out become those of its last visible ancestor. */
export function foldedAt(top: OutlinedState, depth: number): OutlinedState {
  const levelOf = (path: string): number => (path === '' ? 0 : path.split('.').length);
  const deepest = levelOf(top.path) + depth;
  const visible = (path: string): string =>
    isWithin(path, top.path) ? path.split('.').slice(0, deepest).join('.') : path;

  function fold(state: OutlinedState): OutlinedState {
    const hides = levelOf(state.path) >= deepest;
    const inner = hides
      ? flattened(state)
          .slice(1)
          .flatMap(({ transitions }) => transitions)
      : [];
    const waysOut = inner.filter(({ targets }) => targets.some((target) => !isWithin(target, state.path)));
    return {
      ...state,
      initial: hides ? undefined : state.initial,
      transitions: [...state.transitions, ...waysOut].map((transition) => ({
        ...transition,
        targets: transition.targets.map(visible),
      })),
      states: hides ? [] : state.states.map(fold),
    };
  }
  return fold(top);
}
