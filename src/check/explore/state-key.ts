// A digest of all that can still influence a run, or a property's verdict on it.
import { createHash } from 'node:crypto';
import { Alarm } from '../../simulator/kernel/alarm.js';
import { RandomStream } from '../../simulator/kernel/random/stream.js';
import { ModulePorts } from '../../simulator/module/ports/module-ports.js';
import type { ModuleActor, RunningNetwork } from '../../simulator/network/module-actor.js';

/** Batteries are left out: an explored scenario is far too short to empty one. So is the channel, whose state is in the events. */
export function stateKey({ nodes, queue }: RunningNetwork, memories: readonly unknown[]): string {
  const modules = nodes.flatMap(({ radio, mac, routing, application }) => [
    [radio.states, radio.definition.canonicalForm?.(radio.chart.context) ?? essenceOf(radio.chart.context)],
    ...[mac, routing, application].map(({ running, states, chart }) => [
      running,
      states,
      essenceOf(chart.context),
    ]),
  ]);
  const pending = queue
    .pending()
    .filter(({ receiver }) => (receiver as ModuleActor).definition.kind !== 'resources')
    .map(({ time, receiver, event }) => [time, receiver.path, event]);
  return createHash('md5')
    .update(serialise([queue.now, memories, modules, pending]))
    .digest('base64');
}

/** A module keeps under these names what it only writes to the results, and what no later event reads. */
function essenceOf(context: unknown): unknown {
  return { ...(context as object), statistics: undefined, scratch: undefined };
}

/** Weak collections cannot be listed, so each object that is met is looked up in them. */
function serialise(root: unknown): string {
  const numbers = new Map<object, number>();
  const weak: (WeakMap<object, unknown> | WeakSet<object>)[] = [];
  const words: unknown[] = [];
  const write = (value: unknown): void => {
    if (typeof value !== 'object' || value === null) {
      if (typeof value === 'string') words.push(`"${value.length}`, value);
      else if (typeof value !== 'function') words.push(value ?? '-');
    } else if (numbers.has(value)) words.push('#', numbers.get(value));
    else if (value instanceof WeakMap || value instanceof WeakSet) weak.push(value as WeakSet<object>);
    else if (!(value instanceof Alarm || value instanceof ModulePorts || value instanceof RandomStream)) {
      numbers.set(value, numbers.size);
      words.push('[');
      for (const part of Symbol.iterator in value ? (value as Iterable<unknown>) : Object.values(value))
        write(part);
      words.push(']');
    }
  };
  write(root);
  const objects = [...numbers.keys()];
  for (const collection of weak)
    write(
      objects.flatMap((object, number) =>
        collection.has(object) ? [number, collection instanceof WeakMap && collection.get(object)] : [],
      ),
    );
  return words.join();
}
