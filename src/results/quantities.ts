// What is known of an output besides its numbers. Only the module that writes it can say.
import type { Definition } from '../simulator/module/definition.js';
import { TOPICS, type Quantity } from '../simulator/module/quantities.js';
import { KINDS } from '../simulator/network/kinds.js';
import { TIMING_MODULE } from './reading/run.js';

/** By `keyOf`. */
export type Quantities = ReadonlyMap<string, Quantity>;

/** `module` is a path, whole or as tables shorten it. All nodes and all physical processes give the same key. */
export function keyOf(module: string, output: string): string {
  return `${module.replace(/^SN\.(node\[.*?\]\.)?|\[.*\]$/g, '')}:${output}`;
}

/** For the result files that do not say it themselves: Castalia's, and those of the shipped modules. */
export function quantitiesOf(modules: readonly Definition[]): Quantities {
  return new Map([
    [keyOf(TIMING_MODULE, 'Execution time, seconds'), { unit: 's', kind: 'measure' }],
    [keyOf(TIMING_MODULE, 'Execution ratio (simtime/realtime)'), { kind: 'measure' }],
    ...modules.flatMap(({ kind, quantities = {} }) =>
      Object.entries(quantities).map(
        ([output, quantity]) => [keyOf(KINDS[kind].path, output), quantity] as const,
      ),
    ),
  ]);
}

/** True of the modules that an ini file cannot replace, such as the radio. */
export function isInEveryNetwork(module: string): boolean {
  return Object.values(KINDS).some(
    ({ path, chosenBy }) => !chosenBy && keyOf(path, '') === keyOf(module, ''),
  );
}

export function quantityUnder(label: string, quantity: Quantity): Quantity {
  return { ...quantity, ...quantity.labels?.[label] };
}

/** A table's title is its key, and then ` - ` and the value label if there is only one. */
export function quantityTitled(title: string, known: Quantities): Quantity {
  const [module = '', ...rest] = title.split(':');
  const parts = rest.join(':').split(/ -(?: |$)/);
  for (let length = parts.length; length > 0; length--) {
    const quantity = known.get(keyOf(module, parts.slice(0, length).join(' - ')));
    if (quantity) return quantityUnder(parts.slice(length).join(' - '), quantity);
  }
  return {};
}

/** Keeps what is valid of a declaration that a JavaScript module or a file has given. */
export function validPartOf(given: unknown): Quantity {
  const { unit, kind, topic, buckets, caveat, labels } = Object(given) as Record<string, unknown>;
  const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
  const byLabel = Object.entries(Object(labels) as object).map(([label, own]) => {
    const { unit, kind } = Object(own) as Record<string, unknown>;
    return [label, validPartOf({ unit, kind })] as const;
  });
  const fields = {
    unit: text(unit),
    kind: kind === 'count' || kind === 'measure' ? kind : undefined,
    topic: TOPICS.find((known) => known === topic),
    buckets: text(buckets),
    caveat: text(caveat),
    labels: byLabel.length > 0 ? Object.fromEntries(byLabel) : undefined,
  };
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}
