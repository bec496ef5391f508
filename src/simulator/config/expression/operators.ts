import { compareBytewise } from '../../../base/format/byte-order.js';
import { refuse } from '../../../base/problems/problems.js';
import { builtin, type Builtin, type Builtins } from './scope.js';
import { amountIn, asBoolean, asNumber, asQuantity, asString, plain, type Value } from './value.js';

/** The later operand is converted to the unit of the first, which the result keeps. */
export function inFirstUnit(compute: (a: number, b: number) => number): Builtin {
  return builtin(2, ([a, b]) => {
    const { amount, unit } = asQuantity(a);
    return { amount: compute(amount, amountIn(unit, asQuantity(b))), unit };
  });
}

export function keepingUnit(compute: (amount: number) => number): Builtin {
  return builtin(1, ([a]) => ({ amount: compute(asQuantity(a).amount), unit: asQuantity(a).unit }));
}

function comparison(holds: (a: number, b: number) => boolean): Builtin {
  return builtin(2, ([a, b]) => {
    if (typeof a === 'string') return holds(compareBytewise(a, asString(b)), 0);
    if (typeof a === 'boolean') return holds(Number(a), Number(asBoolean(b)));
    return holds(a.amount, amountIn(a.unit, asQuantity(b)));
  });
}

function unsigned(value: Value): bigint {
  const whole = Math.trunc(asNumber(value));
  return Number.isFinite(whole) ? BigInt.asUintN(64, BigInt(whole)) : refuse(`${whole} has no bits`);
}

function bitwise(compute: (a: bigint, b: bigint) => bigint): Builtin {
  return builtin(2, ([a, b]) => plain(Number(BigInt.asUintN(64, compute(unsigned(a), unsigned(b))))));
}

const add = inFirstUnit((a, b) => a + b);

export const OPERATORS: Builtins = {
  negate: keepingUnit((amount) => -amount),
  '!': builtin(1, ([a]) => !asBoolean(a)),
  '~': builtin(1, ([a]) => plain(Number(BigInt.asUintN(64, ~unsigned(a))))),
  '^': builtin(2, ([a, b]) => plain(asNumber(a) ** asNumber(b))),
  '*': builtin(2, ([a, b]) => {
    const [left, right] = [asQuantity(a), asQuantity(b)];
    if (left.unit && right.unit) refuse('two numbers with units cannot be multiplied');
    return { amount: left.amount * right.amount, unit: left.unit || right.unit };
  }),
  '/': builtin(2, ([a, b]) => {
    const [left, right] = [asQuantity(a), asQuantity(b)];
    if (right.unit === '') return { amount: left.amount / right.amount, unit: left.unit };
    return plain(left.amount / amountIn(left.unit, right));
  }),
  '%': inFirstUnit((a, b) =>
    Math.trunc(b) === 0 ? refuse('% divides by 0') : Math.trunc(a) % Math.trunc(b),
  ),
  '+': builtin(2, (operands, scope) => {
    const [a, b] = operands;
    return typeof a === 'string' ? a + asString(b) : add.apply(operands, scope);
  }),
  '-': inFirstUnit((a, b) => a - b),
  // The processor takes only the low six bits of a shift's distance.
  '<<': bitwise((a, b) => a << (b & 63n)),
  '>>': bitwise((a, b) => a >> (b & 63n)),
  '&': bitwise((a, b) => a & b),
  '|': bitwise((a, b) => a | b),
  '==': comparison((a, b) => a === b),
  '!=': comparison((a, b) => a !== b),
  '<': comparison((a, b) => a < b),
  '<=': comparison((a, b) => a <= b),
  '>': comparison((a, b) => a > b),
  '>=': comparison((a, b) => a >= b),
  '&&': builtin(2, (operands) => operands.map(asBoolean).every(Boolean)),
  '||': builtin(2, (operands) => operands.map(asBoolean).some(Boolean)),
  '?:': builtin(3, ([condition, ifTrue, ifFalse]) => (asBoolean(condition) ? ifTrue : ifFalse)),
};
