import { leadingInteger, typedNumber } from 'pirene/module';
import type { Ports } from './declaration.js';

export interface FixedValues {
  readonly usual: number;
  readonly byNode: ReadonlyMap<number, number>;
}

export function readFixedValues(ports: Ports): FixedValues {
  const refuse = (cause: string): never =>
    ports.refuse('directNodeValueAssignment', cause, 'Write it as in "(0) 6:40 7:12.5".');
  const numberIn = (text: string): number =>
    ports.about('directNodeValueAssignment', () => typedNumber(text)) ?? 0;
  const [first = '', ...exceptions] = ports.parameters.directNodeValueAssignment.match(/\S+/g) ?? [];
  if (!/^\(.*\)/.test(first)) refuse('does not start with a value in brackets');

  const byNode = new Map<number, number>();
  for (const word of exceptions.filter(({ length }) => length >= 3)) {
    const [, node, value = ''] = /^([^:]+):(.+)$/.exec(word) ?? [];
    const index = leadingInteger(node ?? refuse(`has "${word}" where a node and its value belong`));
    if (index < 0 || index >= ports.nodeCount) refuse(`names node ${index}, which does not exist`);
    byNode.set(index, numberIn(value));
  }
  return { usual: numberIn(first.slice(1)), byNode };
}
