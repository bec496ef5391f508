import { seconds } from 'pirene/module';
import {
  always,
  never,
  type PacketFromApplication,
  type PacketFromRouting,
  type Property,
} from 'pirene/properties';
import { each, numberIn, when } from './common.js';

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
];
