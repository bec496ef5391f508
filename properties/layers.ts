import { bypassMac, bypassRouting } from '../machines/index.js';
import { seconds } from '../src/simulator/kernel/time.js';
import type {
  PacketForApplication,
  PacketFromApplication,
  PacketFromRouting,
} from '../src/simulator/module/events.js';
import { EVERYBODY, type ApplicationPacket } from '../src/simulator/module/messages.js';
import { always, never, type Property } from '../src/monitor/property.js';
import { allAlike, countUp, each, numberIn, when } from './common.js';

const LAYERS = ['application', 'routing', 'mac', 'sensors', 'radio'] as const;

export const layerProperties: Property[] = [
  never({
    name: 'silentUnlessRunning',
    description: 'A module that has not started, or is dead, sends nothing, sets no timer and draws nothing.',
    of: LAYERS,
    happens: ({ wasRunning, module, sent, draws }) =>
      when(!wasRunning && !module.running, () => sent.length + draws > 0),
  }),
  never({
    name: 'deathIsFinal',
    description: 'A dead module never runs again.',
    of: LAYERS,
    memory: () => ({ dead: false }),
    happens: (moment, memory) =>
      when((memory.dead ||= moment.received('node.die') !== undefined), () => moment.module.running),
  }),
  always({
    name: 'layersStartTogether',
    description: 'All layers of a node start at one instant, within its start-up window.',
    of: LAYERS,
    shared: true,
    memory: () => new Map<number, number>(),
    holds: ({ event, node, now }, starts) =>
      when(event.type === 'node.start', () => {
        const [offset, spread] = [numberIn(node, 'startupOffset'), numberIn(node, 'startupRandomization')];
        starts.set(node.index, starts.get(node.index) ?? now);
        return (
          starts.get(node.index) === now &&
          (spread < 0 || (now >= seconds(offset) && now <= seconds(offset + spread)))
        );
      }),
  }),
  never({
    name: 'nothingBeforeStart',
    description: 'No layer is sent a packet or a command by the one above before it has started.',
    of: ['routing', 'mac', 'radio'],
    memory: () => ({ started: false }),
    happens({ event, module }, memory) {
      memory.started ||= module.running;
      return when(
        /^(application\.packet|routing\.packet|mac\.frame|\w+Command\.)/.test(event.type),
        () => !memory.started,
      );
    },
  }),
  always({
    name: 'bypassSizesAddUp',
    description:
      'The bypass MAC numbers its frames 1, 2, 3 and so on, and adds exactly its header, within its limit.',
    of: bypassMac,
    memory: () => ({ frames: 0 }),
    holds: (moment, memory) =>
      when(moment.received('routing.packet'), () => {
        const bytes =
          (moment.event as PacketFromRouting).packet.bytes + numberIn(moment.module, 'macPacketOverhead');
        const limit = numberIn(moment.module, 'macMaxPacketSize');
        const [frame, ...more] = moment.frames();
        if (limit > 0 && bytes > limit) return frame === undefined;
        return more.length === 0 && frame?.bytes === bytes && frame.sequenceNumber === ++memory.frames;
      }),
  }),
  always({
    name: 'routingKeepsItsLimit',
    description:
      'A packet of the application goes down with exactly the routing header added, and within the size limit.',
    of: 'routing',
    holds(moment) {
      const own = moment.received<PacketFromApplication>('application.packet')?.packet;
      const limit = numberIn(moment.module, 'maxNetFrameSize');
      const wrapped = moment
        .sentAs<PacketFromRouting>('routing.packet')
        .filter(({ packet }) => own && packet.payload === own);
      const bytes = (own?.bytes ?? 0) + numberIn(moment.module, 'netDataFrameOverhead');
      return each(wrapped, ({ packet }) => packet.bytes === bytes && (limit <= 0 || bytes <= limit));
    },
  }),
  always({
    name: 'bypassDeliversOnce',
    description:
      'With the bypass modules a packet reaches a node once at most: never its sender, and only its addressee.',
    of: bypassRouting,
    given: (module, network) =>
      allAlike(network, module) && network.nodes.every(({ mac }) => mac.name === bypassMac.name),
    memory: () => new Map<ApplicationPacket, number>(),
    holds: (moment, deliveries) =>
      each(moment.sentAs<PacketForApplication>('packet.received'), ({ packet }) => {
        const address = String(moment.node.index);
        return (
          countUp(deliveries, packet) === 1 &&
          packet.source !== address &&
          [address, EVERYBODY].includes(packet.destination)
        );
      }),
  }),
];
