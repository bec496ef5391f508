import { formatNumber } from '../../../base/format/format-number.js';
import { leadingNumber } from '../../../base/format/leading-number.js';
import { refuse } from '../../../base/problems/problems.js';
import { inFirstUnit, keepingUnit } from './operators.js';
import { builtin, type Builtin, type Builtins } from './scope.js';
import { amountIn, asNumber, asQuantity, asString, plain, unitSymbol, type Value } from './value.js';

function ofNumbers(arity: number, compute: (...numbers: number[]) => number): Builtin {
  return builtin(arity, (operands) => plain(compute(...operands.map(asNumber))));
}

function toNumber(value: Value): number {
  if (typeof value === 'boolean') return Number(value);
  if (typeof value !== 'string') return asNumber(value);
  return leadingNumber(value) ?? refuse(`"${value}" is not a number`);
}

function pick<Item>(items: readonly Item[], index: Value): Item {
  const position = Math.trunc(asNumber(index));
  return items[position] ?? refuse(`the index ${position} is not between 0 and ${items.length - 1}`);
}

const AS_IN_C = ['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'exp', 'log', 'log10', 'sqrt'] as const;

export const NUMBER_FUNCTIONS: Builtins = {
  ...Object.fromEntries(AS_IN_C.map((name) => [name, ofNumbers(1, (x) => Math[name](x))])),
  atan2: ofNumbers(2, Math.atan2),
  pow: ofNumbers(2, Math.pow),
  hypot: ofNumbers(2, Math.hypot),
  floor: keepingUnit(Math.floor),
  ceil: keepingUnit(Math.ceil),
  fabs: keepingUnit(Math.abs),
  fmod: inFirstUnit((a, b) => a % b),

  min: inFirstUnit(Math.min),
  max: inFirstUnit(Math.max),
  select: builtin([2, Infinity], ([index, ...choices]) => pick(choices, index)),
  choose: builtin(2, ([index, words]) => pick(asString(words).match(/\S+/g) ?? [], index)),

  int: builtin(1, ([value]) => plain(Math.floor(toNumber(value)))),
  double: builtin(1, ([value]) => plain(toNumber(value))),
  string: builtin(1, ([value]) =>
    typeof value === 'object' ? formatNumber(value.amount) + value.unit : JSON.stringify(value),
  ),

  dropUnit: builtin(1, ([quantity]) => plain(asQuantity(quantity).amount)),
  unitOf: builtin(1, ([quantity]) => asQuantity(quantity).unit),
  replaceUnit: builtin(2, ([quantity, unit]) => ({
    ...asQuantity(quantity),
    unit: unitSymbol(asString(unit)),
  })),
  convertUnit: builtin(2, ([quantity, name]) => {
    const unit = unitSymbol(asString(name));
    return { amount: amountIn(unit, asQuantity(quantity)), unit };
  }),
};
