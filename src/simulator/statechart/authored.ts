// The functions that the author of a chart has written, and what their texts show.
import { rootOf, statesUnder, transitionsFrom, type Machine, type State } from './chart.js';
import { isBuiltIn } from './implementations.js';

export interface Authored {
  readonly role: 'action' | 'guard' | 'delay' | 'context' | 'input' | 'output';
  /** Its name in the setup, or the key of the state in which it is written. */
  readonly name: string;
  readonly text: string;
}

/** The texts of a function, or of those inside a built-in action or guard, such as `assign`. */
export function textsIn(value: unknown, depth = 4): string[] {
  if (typeof value === 'function' && !isBuiltIn(value)) return [String(value)];
  if (Object(value) !== value || depth === 0) return [];
  return Object.entries(value as object)
    .filter(([key]) => typeof value !== 'function' || !XSTATES_OWN.includes(key))
    .flatMap(([, part]) => textsIn(part, depth - 1));
}

const XSTATES_OWN = ['resolve', 'retryResolve', 'execute', 'check', 'src'];

export function authoredIn(machine: Machine): Authored[] {
  const found = (role: Authored['role'], name: string, value: unknown): Authored[] =>
    textsIn(value).map((text) => ({ role, name, text }));
  const named = (role: Authored['role'], table: object): Authored[] =>
    Object.entries(table).flatMap(([name, value]) => found(role, name, value));
  const { actions, guards, delays } = machine.implementations;
  return [
    ...found('context', machine.id, machine.config.context),
    ...named('action', actions),
    ...named('guard', guards),
    ...named('delay', delays),
    ...statesUnder(rootOf(machine)).flatMap((state) => [
      ...found('action', state.key, actionsOf(state)),
      ...transitionsFrom(state).flatMap(({ guard }) => found('guard', state.key, guard)),
      ...state.invoke.flatMap(({ input }) => found('input', state.key, input)),
      ...found('output', state.key, state.output),
    ]),
  ];
}

export function actionsOf(state: State): unknown[] {
  return [...state.entry, ...state.exit, ...transitionsFrom(state).flatMap(({ actions }) => actions)];
}

const OF_AN_ACTOR = 'spawn|self|system';

/** Which of `spawn`, `self` and `system` a function takes from its argument. Only a stock actor has them. */
export function actorFeatureIn(text: string): string | undefined {
  const [, name, pattern] = /^(?:[^(=]*\(\s*)?(?:([\w$]+)|(\{.*))/s.exec(text) ?? [];
  if (pattern !== undefined) return featureAmong(pattern);
  if (name === undefined) return undefined;
  const argument = String.raw`(?<![\w$.])${name.replaceAll('$', '\\$')}`;
  const unpacked = new RegExp(String.raw`(?:const|let|var)\s*(\{[^;]*?\})\s*=\s*${argument}\s*[;,\n]`).exec(
    text,
  );
  return (
    new RegExp(String.raw`${argument}\.(${OF_AN_ACTOR})\b`).exec(text)?.[1] ??
    featureAmong(unpacked?.[1] ?? '')
  );
}

/** Among the outermost keys of the pattern with which the text begins: `ports: { self }` is something else. */
function featureAmong(pattern: string): string | undefined {
  let depth = 0;
  for (const [token, feature] of pattern.matchAll(
    new RegExp(String.raw`[{}]|(?<=[{,]\s*)(${OF_AN_ACTOR})\b`, 'g'),
  )) {
    if (feature === undefined) depth += token === '{' ? 1 : -1;
    else if (depth === 1) return feature;
    if (depth === 0) break;
  }
  return undefined;
}
