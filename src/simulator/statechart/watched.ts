import type { Machine } from './chart.js';
import { isBuiltIn, type Implementation } from './implementations.js';

export interface ImplementationWatcher {
  guardAsked(name: string, answer: boolean): void;
  actionBegun(name: string, params: unknown): void;
}

/** A copy of the machine whose named guards and actions report themselves. It runs on either engine. */
export function watched(machine: Machine, watcher: ImplementationWatcher): Machine {
  const guards = wrapCustom(machine.implementations.guards, (name, guard) => (args, params) => {
    const answer = Boolean(guard(args, params));
    watcher.guardAsked(name, answer);
    return answer;
  });
  const actions = wrapCustom(machine.implementations.actions, (name, action) => (args, params) => {
    watcher.actionBegun(name, params);
    action(args, params);
  });
  return machine.provide({ guards, actions } as Parameters<Machine['provide']>[0]) as Machine;
}

function wrapCustom(
  table: object,
  wrap: (name: string, implementation: Implementation) => Implementation,
): Record<string, Implementation> {
  return Object.fromEntries(
    Object.entries(table as Record<string, unknown>)
      .filter(
        (entry): entry is [string, Implementation] => typeof entry[1] === 'function' && !isBuiltIn(entry[1]),
      )
      .map(([name, implementation]) => [name, wrap(name, implementation)]),
  );
}
