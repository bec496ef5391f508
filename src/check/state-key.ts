// A digest of all that can still influence a run, or a property's verdict on it.
import { createHash } from 'node:crypto';
import type { Context as RadioContext } from '../../machines/radio/context.js';
import { Alarm } from '../kernel/alarm.js';
import { RandomStream } from '../kernel/random/stream.js';
import { ModulePorts } from '../module/ports/module-ports.js';
import type { ModuleActor } from '../network/module-actor.js';
import type { Network } from '../network/network.js';

/** Batteries are left out: an explored scenario is far too short to empty one. So is the channel, whose state is in the events. */
export function stateKey({ nodes, queue }: Network, memories: readonly unknown[]): string {
  const modules = nodes.flatMap(({ radio, mac, routing, application }) => [
    [radio.states, radioEssence(radio)],
    ...[mac, routing, application].map(({ running, states, chart }) => [running, states, chart.context]),
  ]);
  const pending = queue
    .pending()
    .filter(({ receiver }) => (receiver as ModuleActor).definition.kind !== 'resources')
    .map(({ time, receiver, event }) => [time, receiver.path, event]);
  return createHash('md5')
    .update(serialise([queue.now, memories, modules, pending]))
    .digest('base64');
}

function radioEssence({ chart, network }: ModuleActor): unknown[] {
  const { mode, txLevel, sleepLevel, carrier, threshold, reached, buffer, newest, lastChange, history } =
    chart.context as RadioContext;
  return [
    mode.name,
    txLevel.dBm,
    sleepLevel.name,
    carrier,
    threshold,
    reached,
    buffer,
    newest,
    newest && lastChange,
    history.recent(network.queue.now),
  ];
}

/** Weak collections cannot be listed, so each object that is met is looked up in them. */
function serialise(root: unknown): string {
  const numbers = new Map<object, number>();
  const weak: (WeakMap<object, unknown> | WeakSet<object>)[] = [];
  const write = (value: unknown): string => {
    if (typeof value !== 'object' || value === null)
      return typeof value === 'function' ? '' : JSON.stringify(String(value));
    if (value instanceof Alarm || value instanceof ModulePorts || value instanceof RandomStream) return '';
    if (value instanceof WeakMap || value instanceof WeakSet)
      return `weak${weak.push(value as WeakSet<object>)}`;
    if (numbers.has(value)) return `#${numbers.get(value) ?? ''}`;
    numbers.set(value, numbers.size);
    const parts = Symbol.iterator in value ? [...(value as Iterable<unknown>)] : Object.values(value);
    return `[${parts.map(write).join()}]`;
  };
  const text = write(root);
  const marks = weak.map((collection) =>
    [...numbers.keys()].map((object) =>
      collection instanceof WeakMap ? collection.get(object) : collection.has(object),
    ),
  );
  return text + write(marks);
}
