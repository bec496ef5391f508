import { BROADCAST, defineRouting, eventAs, EVERYBODY, SeenPackets, shared } from 'pirene/module';
import type { Declaration, NetworkPacket, RoutingEvent, RoutingPorts } from 'pirene/module';
import { setup } from 'xstate';

const declaration = {
  name: 'Template',
  summary: 'Floods each packet, up to a number of hops.',
  parameters: {
    collectTraceInfo: shared.collectTraceInfo(),
    maxNetFrameSize: shared.maxNetFrameSize(0),
    netDataFrameOverhead: shared.netDataFrameOverhead(10),
    maxHops: { type: 'int', default: 4, usual: [1, 30], meaning: 'How far a packet travels.' },
  },
  outputs: { Relayed: 'Packets passed on for other nodes.' },
  quantities: { Relayed: { unit: 'packets', kind: 'count' } },
} as const satisfies Declaration;

type Ports = RoutingPorts<typeof declaration>;
type Packet = NetworkPacket<'packet.data', { readonly hops: number }>;
type Event = RoutingEvent<Packet>;

const packetIn = (event: Event): Packet => eventAs(event, 'packet.data').packet;

const machine = setup({
  types: { input: {} as Ports, context: {} as { ports: Ports; seen: SeenPackets }, events: {} as Event },
  guards: {
    seenBefore: ({ context, event }) => !context.seen.isNew(packetIn(event)),
    forThisNode: ({ context, event }) =>
      [context.ports.address, EVERYBODY].includes(packetIn(event).destination),
    hopsLeft: ({ context, event }) => packetIn(event).header.hops < context.ports.parameters.maxHops,
  },
  actions: {
    originate: ({ context: { ports, seen }, event }) => {
      const packet = ports.wrap(eventAs(event, 'application.packet').packet, { hops: 1 });
      seen.remember(packet);
      ports.passDown(packet, BROADCAST);
    },
    remember: ({ context, event }) => context.seen.remember(packetIn(event)),
    passUp: ({ context, event }) => context.ports.passUp(eventAs(event, 'packet.data')),
    relay: ({ context: { ports }, event }) => {
      ports.passDown({ ...packetIn(event), header: { hops: packetIn(event).header.hops + 1 } }, BROADCAST);
      ports.count('Relayed');
    },
  },
}).createMachine({
  id: declaration.name,
  context: ({ input }) => ({ ports: input, seen: new SeenPackets() }),
  initial: 'flooding',
  states: {
    flooding: {
      description: 'Handles each packet once.',
      on: {
        'application.packet': { actions: 'originate' },
        'packet.data': [
          { guard: 'seenBefore' },
          { guard: 'forThisNode', actions: ['remember', 'passUp'] },
          { guard: 'hopsLeft', actions: ['remember', 'relay'] },
        ],
      },
    },
  },
});

export default defineRouting({ ...declaration, machine });
