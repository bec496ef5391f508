import { rootOf, statesUnder, transitionsFrom, type Machine, type State } from '../chart.js';
import { resolveAction, type Reference } from '../implementations.js';
import { COMPILED_BUILT_INS } from './actions.js';

/** Names the first feature of the machine that only a stock actor can run, if there is one. */
export function uncompilableFeature(machine: Machine): string | undefined {
  for (const state of statesUnder(rootOf(machine))) {
    const feature = uncompilableFeatureOf(machine, state);
    if (feature) return `${feature} in ${state.id}`;
  }
  return undefined;
}

function uncompilableFeatureOf(machine: Machine, state: State): string | undefined {
  if (state.type === 'history' || state.type === 'final') return `a ${state.type} state`;
  if (state.invoke.length > 0) return 'invoke';
  if (state.type === 'compound' && state.initial.actions.length > 0)
    return 'an initial transition with actions';

  const actions = [
    ...state.entry,
    ...state.exit,
    ...transitionsFrom(state).flatMap(({ actions }) => actions),
  ];
  return actions
    .map((action) => resolveAction(machine, action as Reference).builtIn?.type)
    .find((type) => type !== undefined && !COMPILED_BUILT_INS.includes(type));
}
