import {
  bridgeTest,
  connectivityMap,
  simpleAggregation,
  throughputTest,
  valuePropagation,
  valueReporting,
} from '../machines/index.js';
import { seconds, times } from '../src/simulator/kernel/time.js';
import type { PacketFromApplication } from '../src/simulator/module/events.js';
import type { ApplicationPacket } from '../src/simulator/module/messages.js';
import type { Moment } from '../src/monitor/moment.js';
import { always, never, type Property } from '../src/monitor/property.js';
import { countUp, each, numberIn, when } from './common.js';

function packetsSent(moment: Moment): ApplicationPacket[] {
  return moment.sentAs<PacketFromApplication>('application.packet').map(({ packet }) => packet);
}

export const applicationProperties: Property[] = [
  always({
    name: 'constantRate',
    description: 'A source of ThroughputTest makes its packets exactly one spacing of its own clock apart.',
    of: throughputTest,
    memory: () => ({ last: undefined as number | undefined }),
    holds(moment, memory) {
      if (!moment.received('timer.send')) return undefined;
      const { last } = memory;
      memory.last = moment.now;
      return when(
        last !== undefined,
        () => moment.now - (last ?? 0) === times(seconds(moment.context.spacing), moment.node.driftFactor),
      );
    },
  }),
  never({
    name: 'collectorsAreSilent',
    description: 'A collector of ThroughputTest never sends.',
    of: throughputTest,
    happens: (moment) => when(moment.module.isIn('collector'), () => packetsSent(moment).length > 0),
  }),
  always({
    name: 'latenciesAddUp',
    description: 'The histogram of latencies holds one value for each packet received.',
    of: throughputTest,
    given: ({ context }) => context.latencies !== undefined,
    memory: () => ({ received: 0 }),
    holds(moment, memory) {
      const packet = moment.received<{ packet: ApplicationPacket }>('packet.received')?.packet;
      if (!packet || !['', packet.applicationID].includes(String(moment.module.parameters.applicationID)))
        return undefined;
      return ++memory.received === moment.context.latencies?.counts?.reduce((sum, count) => sum + count, 0);
    },
  }),
  always({
    name: 'burstsHaveTheirLength',
    description: 'ConnectivityMap sends exactly packetsPerNode packets, and never lists its own node.',
    of: connectivityMap,
    holds(moment) {
      const [{ sent }, length] = [moment.context, Math.max(0, numberIn(moment.module, 'packetsPerNode'))];
      const source = moment.received<{ packet: ApplicationPacket }>('packet.received')?.packet.source;
      return (
        source !== String(moment.node.index) &&
        (moment.module.isIn('done') ? sent === length : sent <= length)
      );
    },
  }),
  always({
    name: 'valueIsSentOnce',
    description: 'ValuePropagation sends one packet at most, with a value over its threshold.',
    of: valuePropagation,
    memory: () => ({ sent: 0 }),
    holds: (moment, memory) =>
      each(
        packetsSent(moment),
        ({ data }) => ++memory.sent === 1 && data > numberIn(moment.module, 'tempThreshold'),
      ),
  }),
  always({
    name: 'eachReadingIsReported',
    description: 'ValueReporting sends one packet for each reading, numbered from 0.',
    of: valueReporting,
    memory: () => ({ readings: 0 }),
    holds: (moment, memory) =>
      when(
        moment.received('sensor.reading'),
        () =>
          packetsSent(moment)
            .map(({ sequenceNumber }) => sequenceNumber)
            .join() === String(memory.readings++),
      ),
  }),
  never({
    name: 'aggregationSendsNothing',
    description: 'As in Castalia, SimpleAggregation never sends a packet.',
    of: simpleAggregation,
    happens: (moment) => packetsSent(moment).length > 0,
  }),
  always({
    name: 'floodsEnd',
    description:
      'BridgeTest passes each report and each part of an update on once at most; a sink passes nothing on.',
    of: bridgeTest,
    memory: () => new Map<string, number>(),
    holds: (moment, forwarded) =>
      each(
        moment.received('packet.received') ? packetsSent(moment) : [],
        ({ extra, data, sequenceNumber }) =>
          !moment.module.isIn('sink') &&
          countUp(forwarded, `${String(extra)} ${data} ${sequenceNumber}`) === 1,
      ),
  }),
];
