import {
  defineRouting,
  eventAs,
  EVERYBODY,
  macAddressOf,
  shared,
  type Declaration,
  type NetworkPacket,
  type PacketArrival,
  type RoutingEvent,
  type RoutingPorts,
} from 'pirene/module';
import { setup } from 'xstate';

const declaration = {
  name: 'BypassRouting',
  summary: 'Delivers over one hop, and filters by address.',
  parameters: {
    collectTraceInfo: shared.collectTraceInfo(),
    maxNetFrameSize: shared.maxNetFrameSize(0),
    netDataFrameOverhead: shared.netDataFrameOverhead(10),
    netBufferSize: { ...shared.netBufferSize(32), noEffect: true },
  },
} as const satisfies Declaration;

type Ports = RoutingPorts<typeof declaration>;

const machine = setup({
  types: {
    input: {} as Ports,
    context: {} as { readonly ports: Ports },
    events: {} as RoutingEvent<NetworkPacket<'packet.data'>>,
  },
  guards: {
    forThisNode: ({ context: { ports }, event }) => {
      const { destination } = (event as PacketArrival).packet;
      return destination === ports.address || destination === EVERYBODY;
    },
  },
  actions: {
    passDown: ({ context: { ports }, event }) => {
      const { packet } = eventAs(event, 'application.packet');
      ports.trace?.(`Sending a packet to ${packet.destination}`);
      ports.passDown(ports.wrap(packet), macAddressOf(packet.destination));
    },
    passUp: ({ context: { ports }, event }) => {
      ports.trace?.(`Received a packet from ${(event as PacketArrival).packet.source}`);
      ports.passUp(event as PacketArrival);
    },
  },
}).createMachine({
  id: declaration.name,
  context: ({ input }) => ({ ports: input }),
  initial: 'relaying',
  states: {
    relaying: {
      description: 'Passes packets down, and those of any routing protocol up.',
      on: {
        'application.packet': { actions: 'passDown' },
        'packet.*': { guard: 'forThisNode', actions: 'passUp' },
      },
    },
  },
});

export const bypassRouting = defineRouting({ ...declaration, machine });
