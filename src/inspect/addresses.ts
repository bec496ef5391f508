// How a user names modules: `3.mac`, `1,2.radio`, `mac`, `3`, `channel`, or a whole path.
import { KINDS } from '../simulator/network/kinds.js';
import type { ModuleActor } from '../simulator/network/module-actor.js';
import { suggestOneOf } from '../base/problems/nearest.js';
import { refuse } from '../base/problems/problems.js';

const OTHER_NAMES: Readonly<Record<string, string>> = {
  app: 'application',
  wirelesschannel: 'channel',
  physicalprocess: 'process',
  mobilitymanager: 'mobility',
  resourcemanager: 'resources',
  sensormanager: 'sensors',
};

export function addressOf({ node, definition: { kind }, configured }: ModuleActor): string {
  const index = node?.index ?? configured.index;
  return index === undefined ? kind : `${index}.${kind}`;
}

export function selector(text: string): (module: ModuleActor) => boolean {
  const numbers = (text.match(/\d+(\.\.\d+)?/g) ?? []).map((range) => range.split('..').map(Number));
  const word = /(?<![a-z])([a-z]+)(?:\[[^[\]]*\])?$/i.exec(text)?.[1]?.toLowerCase() ?? 'node';
  const kind = word === 'node' ? undefined : Object.hasOwn(OTHER_NAMES, word) ? OTHER_NAMES[word] : word;
  if (kind !== undefined && !Object.hasOwn(KINDS, kind))
    refuse(
      `"${text}" names no module`,
      `Write a node and a kind, as in 3.mac. ${suggestOneOf(kind, Object.keys(KINDS))}`,
    );
  return ({ node, definition, configured }) => {
    const index = node?.index ?? (kind === 'process' ? configured.index : undefined) ?? NaN;
    const isChosen =
      numbers.length === 0 || numbers.some(([first = 0, last = first]) => index >= first && index <= last);
    return isChosen && (kind ?? definition.kind) === definition.kind;
  };
}
