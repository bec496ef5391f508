// By default Pirene reproduces Castalia, defects included. A fix is a named switch that corrects one.

/** `protocols` mend a MAC's invariants, `models` the physics, and `manual` does what Castalia's manual says. */
export const FIX_GROUPS = ['protocols', 'models', 'manual'] as const;

export interface Fix {
  readonly group: (typeof FIX_GROUPS)[number];
  /** What Castalia does, in one sentence. */
  readonly defect: string;
  /** What happens instead with the fix on. */
  readonly correction: string;
}

export type FixTable = Readonly<Record<string, Fix>>;

export const FIX_GUARD_PREFIX = 'fix.';

type FixGuard<Name extends string> = (args: {
  readonly context: { readonly ports: { corrects(fix: Name): boolean } };
}) => boolean;

/**
 * A guard `fix.NAME` for each fix. Diagrams know these, and draw only the branch that applies.
 * Put it last in a condition, so that it is asked only when it makes a difference.
 */
export function fixGuards<Name extends string>(
  fixes: Readonly<Record<Name, Fix>>,
): Record<`fix.${Name}`, FixGuard<Name>> {
  const guards = (Object.keys(fixes) as Name[]).map((name): [string, FixGuard<Name>] => [
    FIX_GUARD_PREFIX + name,
    ({ context }) => context.ports.corrects(name),
  ]);
  return Object.fromEntries(guards) as Record<`fix.${Name}`, FixGuard<Name>>;
}
