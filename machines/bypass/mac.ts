import {
  defineMac,
  eventAs,
  shared,
  type Declaration,
  type Frame,
  type FrameArrival,
  type MacEvent,
  type MacPorts,
} from 'pirene/module';
import { setup } from 'xstate';

const declaration = {
  name: 'BypassMAC',
  summary: 'Transmits at once, without carrier sense, acknowledgements or a buffer.',
  parameters: {
    collectTraceInfo: shared.collectTraceInfo(),
    macMaxPacketSize: shared.macMaxPacketSize(0),
    macPacketOverhead: shared.macPacketOverhead(8),
    macBufferSize: { ...shared.macBufferSize(0), noEffect: true },
  },
} as const satisfies Declaration;

type Ports = MacPorts<typeof declaration>;

const machine = setup({
  types: {
    input: {} as Ports,
    context: {} as { readonly ports: Ports },
    events: {} as MacEvent<Frame<'frame.data'>>,
  },
  guards: {
    forThisNode: ({ context, event }) => context.ports.isAddressee((event as FrameArrival).frame),
  },
  actions: {
    transmit: ({ context: { ports }, event }) => {
      const { packet, nextHop } = eventAs(event, 'routing.packet');
      ports.trace?.(`Sending a frame to ${nextHop}`);
      ports.transmit(ports.wrap(packet, nextHop));
      ports.confirm(packet, 'sent');
    },
    passUp: ({ context: { ports }, event }) => {
      ports.trace?.(`Received a frame from ${(event as FrameArrival).frame.source}`);
      ports.passUp(event as FrameArrival);
    },
  },
}).createMachine({
  id: declaration.name,
  context: ({ input }) => ({ ports: input }),
  initial: 'relaying',
  states: {
    relaying: {
      description: 'Passes packets down, and the frames of any MAC protocol up.',
      on: {
        'routing.packet': { actions: 'transmit' },
        'frame.*': { guard: 'forThisNode', actions: 'passUp' },
      },
    },
  },
});

export const bypassMac = defineMac({ ...declaration, machine });
