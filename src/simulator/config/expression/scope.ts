import type { RandomStream } from '../../kernel/random/stream.js';
import type { Value } from './value.js';

/** What an expression can ask about the module whose parameter it gives. */
export interface Scope {
  readonly path: string;
  parentParameter(name: string): Value;
  /** `this` is the module itself. */
  siblingParameter(module: string, index: number | undefined, name: string): Value;
  sizeOf(module: string): number;
  /** 0 for a module without an index. */
  ownIndex(): number;
  ancestorIndex(levelsUp: number): number;
  stream(local: number): RandomStream;
}

export interface Builtin {
  readonly arity: readonly [least: number, most: number];
  /** A function that leaves the scope alone gives the same value in every module. */
  readonly apply: (operands: Operands, scope: () => Scope) => Value;
}

/** The arity has been checked, so a function may name as many operands as it demands. */
export type Operands = readonly [Value, Value, Value, ...Value[]];

export type Builtins = Readonly<Record<string, Builtin>>;

export function builtin(arity: number | Builtin['arity'], apply: Builtin['apply']): Builtin {
  return { arity: typeof arity === 'number' ? [arity, arity] : arity, apply };
}
