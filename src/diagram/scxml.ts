// Guards and actions appear as calls of functions by their names, which a processor would have to supply.
import {
  flattened,
  isWithin,
  type Condition,
  type OutlinedAction,
  type OutlinedState,
  type OutlinedTransition,
} from '../simulator/statechart/outline.js';
import { escapeMarkup } from '../base/format/markup.js';

export function scxmlOf(top: OutlinedState): string {
  const states = flattened(top);
  const targets = new Set(
    states.flatMap(({ transitions }) => transitions.flatMap((transition) => transition.targets)),
  );
  const outside = [...targets].filter((path) => !isWithin(path, top.path));
  const children = [
    ...stateElement(top),
    ...outside.flatMap((path) => element('state', { id: idOf(path) }, [])),
  ];
  const root = {
    xmlns: 'http://www.w3.org/2005/07/scxml',
    version: '1.0',
    datamodel: 'ecmascript',
    name: top.name,
    initial: idOf(top.path),
  };
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element('scxml', root, children).join('\n')}\n`;
}

function stateElement(state: OutlinedState): string[] {
  const tag =
    state.type === 'parallel' || state.type === 'final' || state.type === 'history' ? state.type : 'state';
  // SCXML takes the first transition that matches; xstate prefers the most specific.
  const width = ({ event }: OutlinedTransition): number => (event.endsWith('*') ? 1 / event.length : 0);
  return element(tag, { id: idOf(state.path), initial: state.initial && idOf(state.initial) }, [
    ...(state.entry.length > 0 ? element('onentry', {}, state.entry.flatMap(actionElement)) : []),
    ...(state.exit.length > 0 ? element('onexit', {}, state.exit.flatMap(actionElement)) : []),
    ...state.transitions.toSorted((a, b) => width(a) - width(b)).flatMap(transitionElement),
    ...state.states.flatMap(stateElement),
  ]);
}

function transitionElement({ source, event, guard, targets, actions }: OutlinedTransition): string[] {
  const staysInside =
    targets.length > 0 && targets.every((target) => target !== source && isWithin(target, source));
  const values = {
    event,
    cond: guard && expressionOf(guard),
    target: targets.map(idOf).join(' '),
    type: staysInside ? 'internal' : '',
  };
  return element('transition', values, actions.flatMap(actionElement));
}

function actionElement({ name, raises }: OutlinedAction): string[] {
  return raises === undefined
    ? [`<script>${escapeMarkup(callOf(name))}</script>`]
    : element('raise', { event: raises }, []);
}

function callOf(name: string): string {
  return name.endsWith(')') ? name : `${name}()`;
}

function expressionOf(condition: Condition): string {
  if (condition.kind === 'named') return callOf(condition.name);
  if (condition.kind === 'in') return `In('${idOf(condition.state)}')`;
  const operands = condition.operands.map(expressionOf);
  return condition.kind === 'not'
    ? `!${operands.join()}`
    : `(${operands.join(condition.kind === 'and' ? ' && ' : ' || ')})`;
}

function idOf(path: string): string {
  return path === '' ? '_chart' : path.replace(/[^\w.-]|^(?=[\d-])/g, '_');
}

function element(
  tag: string,
  values: Readonly<Record<string, string | undefined>>,
  children: readonly string[],
): string[] {
  const opening = [
    tag,
    ...Object.entries(values).flatMap(([key, value]) => (value ? `${key}="${escapeMarkup(value)}"` : [])),
  ].join(' ');
  return children.length === 0
    ? [`<${opening}/>`]
    : [`<${opening}>`, ...children.map((line) => `  ${line}`), `</${tag}>`];
}
