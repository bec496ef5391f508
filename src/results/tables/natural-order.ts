import { compareBytewise } from '../../base/format/byte-order.js';

type Item = number | string;

/** `rate=8` before `rate=24`. As in Castalia, any dash before a digit is a minus sign. */
export function inNaturalOrder(names: Iterable<string>): string[] {
  return [...new Set(names)]
    .map((name) => ({ name, items: itemsOf(name) }))
    .sort((a, b) => compare(a.items, b.items) || compareBytewise(a.name, b.name))
    .map(({ name }) => name);
}

function itemsOf(name: string): Item[] {
  if (name === '') return [''];
  const pieces = name.split(/(\d+\.?\d*)/);
  return pieces.flatMap((piece, at): Item[] => {
    if (at % 2 === 1) return [pieces[at - 1]?.endsWith('-') ? -Number(piece) : Number(piece)];
    return piece === '' ? [] : [at + 1 < pieces.length ? piece.replace(/-$/, '') : piece];
  });
}

function compare(first: readonly Item[], second: readonly Item[]): number {
  for (let at = 0; at < Math.min(first.length, second.length); at++) {
    const [a, b] = [first[at] as Item, second[at] as Item];
    if (a === b) continue;
    if (typeof a === 'number') return typeof b === 'number' ? a - b : -1;
    return typeof b === 'number' ? 1 : compareBytewise(a, b);
  }
  return first.length - second.length;
}
