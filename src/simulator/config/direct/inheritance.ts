import { enforceLimit } from '../../../base/problems/limits.js';
import { suggestOneOf } from '../../../base/problems/nearest.js';
import { refuse, type Location } from '../../../base/problems/problems.js';
import { entryFor } from '../entry.js';
import type { Sections } from './sections.js';

/** The section and all that it extends, in the order in which they are searched: C3, as in Python. */
export function searchOrder(sections: Sections, chosen: string): string[] {
  const known = new Map<string, string[]>();

  function orderFrom(name: string, heirs: readonly string[], namedAt: Location | undefined): string[] {
    const entries = sections.get(name);
    if (!entries)
      refuse(`there is no configuration ${name}`, suggestOneOf(name, [...sections.keys()]), namedAt);
    if (heirs.includes(name)) refuse([...heirs, name].join(' extends '), 'Break the cycle.', namedAt);
    enforceLimit('PIRENE_MAX_NESTING', heirs.length, namedAt);

    const { value = '', location } = entryFor(entries, 'extends') ?? {};
    if (name === 'General') return value ? refuse('[General] cannot extend', 'Remove it.', location) : [name];
    const bases = value.match(/[^\s,]+/g) ?? ['General'];
    const inherited = bases.map((base) => known.get(base) ?? orderFrom(base, [...heirs, name], location));
    const order = [name, ...merge([...inherited, bases], location)];
    known.set(name, order);
    return order;
  }
  return orderFrom(chosen, [], undefined);
}

function merge(orders: readonly (readonly string[])[], location: Location | undefined): string[] {
  const merged: string[] = [];
  let rest = orders;
  while (rest.length > 0) {
    const next = rest
      .map(([head = '']) => head)
      .find((head) => rest.every((order) => !order.includes(head, 1)));
    if (next === undefined) {
      refuse(
        'the sections cannot be put in one order',
        'Name a section before those that it extends.',
        location,
      );
    }
    merged.push(next);
    rest = rest.map((order) => order.filter((name) => name !== next)).filter((order) => order.length > 0);
  }
  return merged;
}
