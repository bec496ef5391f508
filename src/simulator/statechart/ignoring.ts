import type { State } from './chart.js';

/** As xstate matches: `frame.*` stands for all frames, and `*` for everything. */
export function descriptorMatches(descriptor: string, eventType: string): boolean {
  return descriptor.endsWith('*') ? eventType.startsWith(descriptor.slice(0, -1)) : descriptor === eventType;
}

/** A state says with `meta: { ignores: […] }` which events it drops on purpose. That holds for the states inside it too. */
export function isIgnoredIn(state: State, eventType: string): boolean {
  const { ignores = [] } = (state.meta ?? {}) as { ignores?: readonly string[] };
  return ignores.some((descriptor) => descriptorMatches(descriptor, eventType));
}
