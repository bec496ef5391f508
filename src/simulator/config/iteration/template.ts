// Finds the `${…}` in the values of a study.
import { locatingErrors, refuse, type Location } from '../../../base/problems/problems.js';
import type { Entry } from '../entry.js';
import { endOfString } from '../expression/tokens.js';
import { isReserved } from './predefined.js';

export interface Variable {
  readonly name: string;
  readonly items: readonly string[];
  /** The variable whose position it follows, instead of having a loop of its own. */
  readonly parallelTo: string | undefined;
  readonly location: Location | undefined;
}

export type Piece = string | { readonly variable: string };

export interface Template {
  /** In the order of their definitions. */
  readonly variables: readonly Variable[];
  /** The values that hold a `${…}`, cut up at them. */
  readonly pieces: ReadonlyMap<Entry, readonly Piece[]>;
}

/** To OMNeT++, `${my_rate=1,2}` has no name, and `my_rate=1` as its first item. In quotes, any name will do. */
const NAMING = /^(?:([A-Za-z\d]+)|"([^"]+)")\s*=(?!=)/;

export function readTemplate(entries: readonly Entry[]): Template {
  const variables = new Map<string, Variable>();
  let unnamed = 0;

  function variableIn(content: string, location: Location | undefined): string {
    if (/^[A-Za-z_]\w*$/.test(content)) return content;
    const [naming = '', plainName, given = plainName] = NAMING.exec(content) ?? [];
    const { 1: parallelTo, index: end } = /!\s*(\w+)$/.exec(content) ?? { 1: undefined, index: undefined };
    const name = given ?? String(unnamed++);
    if (variables.has(name) || isReserved(name)) {
      refuse(`the study variable ${name} is already defined`, `To use its value, write \${${name}}.`);
    }
    variables.set(name, { name, items: splitItems(content.slice(naming.length, end)), parallelTo, location });
    return name;
  }

  const pieces = new Map<Entry, Piece[]>();
  for (const entry of entries.filter(({ value }) => value.includes('${'))) {
    const { value, location } = entry;
    pieces.set(
      entry,
      locatingErrors(location, () => cutUp(value, (content) => variableIn(content, location))),
    );
  }
  return { variables: [...variables.values()], pieces };
}

function cutUp(value: string, variableIn: (content: string) => string): Piece[] {
  const pieces: Piece[] = [];
  let from = 0;
  for (let start = value.indexOf('${'); start >= 0; start = value.indexOf('${', from)) {
    const end = closingBrace(value, start + 2);
    pieces.push(value.slice(from, start), { variable: variableIn(value.slice(start + 2, end).trim()) });
    from = end + 1;
  }
  return [...pieces, value.slice(from)];
}

export function closingBrace(text: string, from: number): number {
  const end = findOutsideBrackets(text, '}', from);
  return end < text.length ? end : refuse('a ${ has no closing }', 'Add it, and check the brackets inside.');
}

/** The position of the first `wanted` outside quotes and brackets, or the length of the text. */
function findOutsideBrackets(text: string, wanted: string, from: number): number {
  let depth = 0;
  for (let at = from; at < text.length; at = text[at] === '"' ? endOfString(text, at) : at + 1) {
    const character = text.charAt(at);
    if (depth === 0 && character === wanted) return at;
    if ('([{'.includes(character)) depth++;
    if (')]}'.includes(character)) depth = Math.max(0, depth - 1);
  }
  return text.length;
}

function splitItems(list: string): string[] {
  const items: string[] = [];
  for (let from = 0, end; from <= list.length; from = end + 1) {
    end = findOutsideBrackets(list, ',', from);
    items.push(list.slice(from, end).trim());
  }
  return items.filter((item) => item !== '');
}
