// What every MAC should do. These see only events and confirmations, so they apply to a user's MAC as they are.
import type { PacketFromRouting } from '../../src/module/events.js';
import type { NetworkPacket } from '../../src/module/messages.js';
import { always, never, sometimes, type Property } from '../../src/verify/property.js';
import { countUp, each, fatesIn, numberIn, passedUp, radioCommands, when } from '../common.js';

export const anyMacProperties: Property[] = [
  never({
    name: 'noDuplicateDelivery',
    description: 'A packet that was given to a MAC once is passed up at most once by each receiver.',
    of: 'mac',
    memory: () => new Map<NetworkPacket, number>(),
    happens: (moment, deliveries) =>
      when(passedUp(moment).length, () => passedUp(moment).some((packet) => countUp(deliveries, packet) > 1)),
  }),
  always({
    name: 'deliveredInOrder',
    description:
      "A receiver passes one sender's packets up in the order in which that sender's MAC was given them.",
    of: 'mac',
    shared: true,
    memory: () => ({
      turns: new WeakMap<NetworkPacket, number>(),
      given: 0,
      latest: new Map<string, number>(),
    }),
    holds(moment, memory) {
      const given = moment.received<PacketFromRouting>('routing.packet')?.packet;
      if (given) memory.turns.set(given, memory.given++);
      return each(passedUp(moment), (packet) => {
        const [link, turn] = [
          `${moment.heard?.source ?? ''}>${moment.node.index}`,
          memory.turns.get(packet) ?? -1,
        ];
        const inOrder = turn >= (memory.latest.get(link) ?? 0);
        memory.latest.set(link, turn);
        return inOrder;
      });
    },
  }),
  always({
    name: 'deliveredToAddressee',
    description: 'A MAC passes up only the packets of frames that are addressed to its node, or to all.',
    of: 'mac',
    holds: (moment) =>
      each(
        passedUp(moment),
        (packet) =>
          moment.heard?.payload === packet && [moment.node.index, -1].includes(moment.heard.destination),
      ),
  }),
  always({
    name: 'everyPacketAccountedFor',
    description:
      'Each packet gets one confirmation, and no more wait for theirs than the buffer and one frame in service hold.',
    of: 'mac',
    memory: () => new Set<NetworkPacket>(),
    holds(moment, open) {
      const given = moment.received<PacketFromRouting>('routing.packet')?.packet;
      if (given) open.add(given);
      const room = Math.max(0, numberIn(moment.module, 'macBufferSize')) + 1;
      return when(
        given ?? fatesIn(moment).length,
        () => fatesIn(moment).every(({ packet }) => open.delete(packet)) && !(open.size > room),
      );
    },
  }),
  always({
    name: 'honestSuccess',
    description: 'A packet that is confirmed as acknowledged has been passed up by a receiver.',
    of: 'mac',
    shared: true,
    memory: () => new WeakSet<NetworkPacket>(),
    holds(moment, delivered) {
      for (const packet of passedUp(moment)) delivered.add(packet);
      return each(
        fatesIn(moment).filter(({ fate }) => fate === 'acknowledged'),
        ({ packet }) => delivered.has(packet),
      );
    },
  }),
  never({
    name: 'noSendingWhileAsleep',
    description: 'A MAC never leaves a frame with a radio that it has put to sleep, without commanding TX.',
    of: 'mac',
    memory: () => ({ lastCommand: 'RX' }),
    happens(moment, memory) {
      memory.lastCommand = radioCommands(moment).at(-1) ?? memory.lastCommand;
      return when(
        moment.frames().length,
        () => memory.lastCommand === 'SLEEP' && !radioCommands(moment).includes('TX'),
      );
    },
  }),
  sometimes({
    name: 'packetsGetThrough',
    description: 'A packet is passed up.',
    of: 'mac',
    happens: (moment) => passedUp(moment).length > 0,
  }),
];
