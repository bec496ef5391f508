// The nested loops of a parameter study.
import { formatNumber } from '../../../base/format/format-number.js';
import { enforceLimit } from '../../../base/problems/limits.js';
import { locatingErrors, refuse } from '../../../base/problems/problems.js';
import { evaluateConstant } from '../expression/evaluate.js';
import { asNumber } from '../expression/value.js';
import type { Variable } from './template.js';

/** The text of each variable in one run. */
export type Texts = ReadonlyMap<string, string>;

const REFERENCE = /\$(?:(\w+)|\{\s*(\w+)\s*\})/g;

/** All of them must be known. */
export function substituteReferences(text: string, texts: Texts): string {
  let length = 0;
  return text.replace(REFERENCE, (_, bare?: string, braced?: string) => {
    const value = texts.get(bare ?? braced ?? '') ?? '';
    enforceLimit('PIRENE_MAX_TEXT', (length += value.length));
    return value;
  });
}

export function referencesIn(text: string): string[] {
  return [...text.matchAll(REFERENCE)].map(([, bare, braced]) => bare ?? braced ?? '');
}

/** Every combination, the outermost loop changing slowest. The map is reused: copy it to keep it. */
export function forEachCombination(variables: readonly Variable[], visit: (texts: Texts) => void): void {
  enforceLimit('PIRENE_MAX_NESTING', variables.length, variables.at(-2)?.location);
  const loops = outermostFirst(variables);
  const texts = new Map<string, string>();
  const positions = new Map<string, number>();
  let visits = 0;

  // Most loops depend on no other. They are worked out once, and tell at once of a study that is far too large.
  const valuesNow = (variable: Variable): string[] =>
    locatingErrors(variable.location, () => valuesOf(variable, texts));
  const independent = new Map<Variable, string[]>();
  let combinations = 1;
  for (const variable of loops.filter((each) => needsOf(each).length === 0)) {
    const values = valuesNow(variable);
    independent.set(variable, values);
    enforceLimit('PIRENE_MAX_RUNS', (combinations *= values.length), variable.location ?? loops[0]?.location);
  }

  function descend(level: number): void {
    const variable = loops[level];
    const values = variable ? (independent.get(variable) ?? valuesNow(variable)) : [];
    if (values.length === 0) enforceLimit('PIRENE_MAX_RUNS', ++visits, loops[0]?.location);
    if (!variable) return visit(texts);

    const fixed = variable.parallelTo === undefined ? undefined : positions.get(variable.parallelTo);
    for (const position of fixed === undefined ? values.keys() : [fixed]) {
      texts.set(variable.name, values[position] ?? refuseTooFewItems(variable));
      positions.set(variable.name, position);
      descend(level + 1);
    }
  }
  descend(0);
}

function outermostFirst(variables: readonly Variable[]): Variable[] {
  const waiting = new Map(variables.map((variable) => [variable, needsOf(variable)]));
  const taken = new Map<string, Variable>();
  while (waiting.size > 0) {
    const [next] = [...waiting].find(([, needs]) => needs.every((name) => taken.has(name))) ?? [];
    if (next === undefined) {
      const cycle = [...waiting.keys()];
      const cause = `the study variables ${cycle.map(({ name }) => name).join(', ')} depend on each other`;
      refuse(cause, 'Give one of them values of its own.', cycle[0]?.location);
    }
    waiting.delete(next);
    taken.set(next.name, next);
  }
  return [...taken.values()];
}

export function needsOf({ items, parallelTo }: Variable): string[] {
  const referred = referencesIn(items.join());
  return parallelTo === undefined ? referred : [...referred, parallelTo];
}

function valuesOf({ items }: Variable, texts: Texts): string[] {
  let count = 0;
  return items.flatMap((item) => {
    const text = substituteReferences(item, texts);
    const isRange = item.includes('..') && !item.includes('"');
    const values = isRange ? rangeValues(text) : [text];
    enforceLimit('PIRENE_MAX_RUNS', (count += values.length));
    return values;
  });
}

/** As in OMNeT++, the values are rounded to six significant digits. */
function rangeValues(range: string): string[] {
  const dots = range.indexOf('..');
  const [bound = '', stride = '1'] = range.slice(dots + 2).split('step');
  const numberIn = (source: string): number => asNumber(evaluateConstant(source));
  const [from, to, step] = [numberIn(range.slice(0, dots)), numberIn(bound), numberIn(stride)];
  const length = Math.max(0, Math.floor((to - from + 1.000001 * step) / step));
  if (step === 0 || Number.isNaN(length))
    refuse(`the range ${range} never ends`, 'Give it a step other than 0.');
  enforceLimit('PIRENE_MAX_RUNS', length);
  return Array.from({ length }, (_, position) => formatNumber(from + step * position));
}

function refuseTooFewItems({ name, parallelTo = '', location }: Variable): never {
  return refuse(`${name} has fewer values than ${parallelTo}, which it follows`, 'Add values.', location);
}
