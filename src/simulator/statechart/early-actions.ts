// xstate holds back only plain actions until a chart starts. It works out all else as it creates the chart.
import { textsIn } from './authored.js';
import { rootOf, type Machine, type State } from './chart.js';
import { initialMicrostep } from './compiled/microstep.js';
import { resolveAction, type Reference } from './implementations.js';

/** A call other than those that only enqueue, or a port whose answer changes. */
const DEPENDS_ON_THE_MOMENT =
  /(?<!\benqueue(?:\.\w+)?|\bMath\.\w+)(?<=\w)\(|\b(?:now|clock|radio|position|started|freeRam|\w+Energy)\b/;

/** Names a first action that would not do the same when the chart starts. `active` are its states once it is created. */
export function earlyActionOf(machine: Machine, active: readonly State[]): string | undefined {
  const first = initialMicrostep(rootOf(machine));
  const hasMoved = active.some((state) => !first.active.some(({ id }) => id === state.id));
  let followsPlainAction = false;
  for (const reference of [...first.actions, ...(hasMoved ? eventlessActions(first.active) : [])]) {
    const { call, builtIn } = resolveAction(machine, reference);
    const texts = textsIn([builtIn, call.paramsFrom]).map((text) => text.replace(/^[^(]*\(/, ''));
    if (texts.some((text) => followsPlainAction || DEPENDS_ON_THE_MOMENT.test(text)))
      return builtIn?.type.replace('xstate.', '') ?? 'params';
    followsPlainAction ||= builtIn === undefined;
  }
  return undefined;
}

function eventlessActions(first: readonly State[]): Reference[] {
  const reached = new Set(first);
  const actions: unknown[] = [];
  for (const state of reached) {
    if (!first.includes(state)) actions.push(...state.entry);
    if (state.type === 'parallel') Object.values(state.states).forEach((region) => reached.add(region));
    if (state.type === 'compound') state.initial.target.forEach((child) => reached.add(child));
    for (const transition of state.always ?? []) {
      actions.push(...transition.actions);
      transition.target?.forEach((target) => reached.add(target));
    }
  }
  return actions as Reference[];
}
