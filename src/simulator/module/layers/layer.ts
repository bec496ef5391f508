// A layer is the chart in front of a protocol. It holds what is the same for every protocol of its kind: the
// node's life cycle, the size limit and the relaying of commands and notices. The protocol's own chart starts
// with the node and simply gets no more events once the node is dead.
import { setup, type AnyEventObject } from 'xstate';
import type { Actor, Event } from '../../kernel/events.js';
import type { Chart } from '../../statechart/chart.js';
import { START } from '../events.js';
import type { ParameterTable, ValuesOf } from '../parameters.js';
import type { WiredModule, WiredNode } from '../wiring.js';

export interface LayerContext {
  readonly module: WiredModule;
  readonly node: WiredNode;
  readonly protocol: Chart;
}

export function relay({ module }: LayerContext, receiver: Actor, event: Event): void {
  module.network.queue.send(module, receiver, event);
}

export function parametersOf<Table extends ParameterTable>({ module }: LayerContext): ValuesOf<Table> {
  return module.configured.values as ValuesOf<Table>;
}

export function isForeign({ module: { definition } }: LayerContext, protocol: string): boolean {
  return protocol !== (definition.protocol ?? definition.name);
}

export function exceedsLimit(bytes: number, limit: number): boolean {
  return limit > 0 && bytes > limit;
}

/** As Castalia's trace has them. */
const LIMIT_WORDS = { macMaxPacketSize: ['MAC', 'frame'], maxNetFrameSize: ['Network', 'packet'] } as const;

/** As in Castalia, no output counts it. The run tells of it at its end. */
export function dropOversized(
  context: LayerContext,
  limit: keyof typeof LIMIT_WORDS,
  bytes: number,
  overhead: number,
): void {
  const { network, configured } = context.module;
  const [layer, unit] = LIMIT_WORDS[limit];
  trace(
    context,
    `Oversized packet dropped. Size:${bytes}, ${layer} layer overhead:${overhead}, max ${layer} ${unit} size:${configured.values[limit]}`,
  );
  network.traffic.noteOversized(configured, limit, bytes + overhead);
}

function trace({ module }: LayerContext, text: string): void {
  if (module.configured.values.collectTraceInfo) module.network.trace(module.path, text);
}

export const layerSetup = setup({
  types: { context: {} as LayerContext, input: {} as LayerContext, events: {} as AnyEventObject },
  actions: {
    startProtocol: ({ context: { protocol } }) => {
      protocol.start();
      protocol.send(START);
    },
    handToProtocol: ({ context, event }) => context.protocol.send(event),
  },
});

export const OFF = { description: 'The node has not started. Everything else is discarded.', tags: 'off' };
export const DEAD = {
  description: 'Everything is discarded, the timers that still fire included.',
  tags: 'dead',
};

export const sensorLayer = layerSetup.createMachine({
  id: 'SensorLayer',
  context: ({ input }) => input,
  initial: 'off',
  states: {
    off: { ...OFF, on: { 'node.start': { target: 'running', actions: 'startProtocol' } } },
    running: {
      description: 'The sensor manager is at work.',
      tags: 'running',
      on: { 'node.die': 'dead', '*': { actions: 'handToProtocol' } },
    },
    dead: DEAD,
  },
});
