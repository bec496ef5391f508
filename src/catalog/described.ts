import type { Declaration, Definition } from '../simulator/module/definition.js';
import type { Catalog } from './catalog.js';
import { KIND_NAMES, KINDS } from '../simulator/network/kinds.js';
import { COMMUNICATION, NETWORK, NODE } from '../simulator/network/structure.js';
import { suggestOneOf } from '../base/problems/nearest.js';
import { refuse } from '../base/problems/problems.js';

export interface Described {
  readonly declaration: Declaration;
  readonly kind: string;
  /** What the keys of its parameters start with. */
  readonly path: string;
}

export function described(definition: Definition): Described {
  return { declaration: definition, kind: KIND_NAMES[definition.kind], path: KINDS[definition.kind].path };
}

/** Everything that has parameters, from the network down. */
export function allDescribed(catalog: Catalog): Described[] {
  const kinds = Object.keys(KINDS);
  return [
    { declaration: NETWORK, kind: 'network', path: 'SN' },
    { declaration: NODE, kind: 'node', path: 'SN.node[*]' },
    { declaration: COMMUNICATION, kind: 'stack', path: 'SN.node[*].Communication' },
    ...catalog.all.sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind)).map(described),
  ];
}

export function findByName<Item>(items: readonly Item[], nameOf: (item: Item) => string, name: string): Item {
  const found = items.find((item) => nameOf(item).toLowerCase() === name.toLowerCase());
  return found ?? refuse(`there is no module called "${name}"`, suggestOneOf(name, items.map(nameOf)));
}
