import { flattened, type OutlinedState } from '../simulator/statechart/outline.js';
import { inColumns } from '../base/format/columns.js';
import { entryAndExit, labelOf } from './labels.js';

export function transitionTable(top: OutlinedState): string {
  const rows = flattened(top).flatMap((state) => {
    const name = state.path || state.name;
    const own = [
      ...(state.initial === undefined ? [] : [[name, '(initial)', '', state.initial, '']]),
      ...entryAndExit(state).map(({ event, actions }) => [name, `(${event})`, '', '', actions]),
      ...state.transitions.map((transition) => {
        const { event, guard, actions } = labelOf(transition, state);
        return [name, event || '(always)', guard, transition.targets.join(', '), actions];
      }),
    ];
    return own.length > 0 ? own : [[name, '', '', '', '']];
  });
  return inColumns([['State', 'Event', 'Guard', 'Next state', 'Actions'], ...rows]);
}
