import type { Hooks } from './hooks.js';
import type { ModuleActor } from './module-actor.js';

export type { Draw } from './hooks.js';

/** The one way to watch a run. */
export type Observer = Hooks<ModuleActor>;

const HOOKS = [
  'scheduled',
  'cancelled',
  'beforeEvent',
  'afterEvent',
  'tookTransitions',
  'drew',
  'reported',
] as const;

/** Several observers as one. A hook that none of them has stays absent, and so free. */
export function together(...candidates: readonly (Observer | undefined)[]): Observer | undefined {
  const observers = candidates.filter((observer) => observer !== undefined);
  if (observers.length <= 1) return observers[0];
  const hooks = HOOKS.flatMap((name) => {
    const listeners = observers.flatMap(
      (observer) => (observer[name]?.bind(observer) ?? []) as (...args: unknown[]) => void,
    );
    const hook = (...args: unknown[]): void => listeners.forEach((listener) => listener(...args));
    return listeners.length === 0 ? [] : [[name, listeners.length === 1 ? listeners[0] : hook]];
  });
  const implementations = observers.find((observer) => observer.implementations)?.implementations;
  return { ...(Object.fromEntries(hooks) as Observer), implementations };
}
