// Finds what the names in a machine stand for. xstate marks its built-in guards and actions with
// properties that its types leave out, and this is the one file that knows them.
import type { EventObject, StateValue } from 'xstate';
import type { Machine } from './chart.js';

export interface Arguments {
  readonly context: object;
  readonly event: EventObject;
}

export type Implementation<Result = unknown> = (args: Arguments, params: unknown) => Result;
type Dynamic<Value> = Value | Implementation<Value>;

/** How a chart refers to a guard or an action. */
export type Reference = string | { readonly type: string; readonly params?: unknown } | Implementation;

/** A function of the machine's author, with the parameters that the chart gives it. */
export interface Call<Result = unknown> {
  readonly implementation: Implementation<Result>;
  readonly params: unknown;
  readonly paramsFrom: ((args: Arguments) => unknown) | undefined;
}

export type Guard =
  | { readonly kind: 'custom'; readonly call: Call }
  | { readonly kind: 'stateIn'; readonly state: StateValue }
  | { readonly kind: 'not' | 'and' | 'or'; readonly operands: readonly Reference[] };

export interface Raise {
  readonly event: Dynamic<EventObject>;
  readonly id?: string;
  readonly delay?: Dynamic<number> | string;
}

export interface Assign {
  readonly assignment: Implementation<object> | Readonly<Record<string, unknown>>;
}

export interface Cancel {
  readonly sendId: Dynamic<string>;
}

export type BuiltInAction =
  | ({ readonly type: 'xstate.raise' } & Raise)
  | ({ readonly type: 'xstate.assign' } & Assign)
  | ({ readonly type: 'xstate.cancel' } & Cancel)
  | { readonly type: 'xstate.enqueueActions' | 'xstate.sendTo' | 'xstate.log' | 'xstate.emit' };

export function paramsOf({ params, paramsFrom }: Call, args: Arguments): unknown {
  return paramsFrom === undefined ? params : paramsFrom(args);
}

export function resolveGuard(machine: Machine, reference: Reference): Guard {
  const found = lookUp(machine.implementations.guards, reference, 'guard');
  if (typeof found !== 'function') return resolveGuard(machine, found);
  if (!isBuiltIn(found)) return { kind: 'custom', call: callOf(found, reference) };
  const { stateValue, guards = [] } = found as { stateValue?: StateValue; guards?: Reference[] };
  if (stateValue !== undefined) return { kind: 'stateIn', state: stateValue };
  return { kind: combinatorOf(found, machine), operands: guards };
}

export function resolveAction(
  machine: Machine,
  reference: Reference,
): { call: Call; builtIn?: BuiltInAction } {
  const found = lookUp(machine.implementations.actions, reference, 'action') as Implementation;
  const call = callOf(found, reference);
  return isBuiltIn(found) ? { call, builtIn: found as unknown as BuiltInAction } : { call };
}

export function isBuiltIn(implementation: object): boolean {
  return 'check' in implementation || 'resolve' in implementation;
}

/** `not`, `and` and `or` look alike, and a bundler may rename them; what they answer tells them apart. */
function combinatorOf(guard: object, machine: Machine): 'not' | 'and' | 'or' {
  const { check } = guard as { check: (snapshot: object, args: object, of: object) => boolean };
  const answer = (...operands: boolean[]): boolean =>
    check({ machine }, {}, { guards: operands.map((operand) => () => operand) });
  if (!answer(true)) return 'not';
  return answer(true, false) ? 'or' : 'and';
}

function lookUp(table: object, reference: Reference, what: string): Reference {
  if (typeof reference === 'function') return reference;
  const name = typeof reference === 'string' ? reference : reference.type;
  const found = (table as Record<string, Reference | undefined>)[name];
  if (found === undefined) throw new Error(`the ${what} '${name}' is not defined in the machine's setup`);
  return found;
}

function callOf(implementation: Implementation, reference: Reference): Call {
  const params = typeof reference === 'object' ? reference.params : undefined;
  return typeof params === 'function'
    ? { implementation, params: undefined, paramsFrom: params as (args: Arguments) => unknown }
    : { implementation, params, paramsFrom: undefined };
}
