import { throughputTest } from 'pirene/machines';
import { seconds, times, type ApplicationPacket } from 'pirene/module';
import { always, never, type Suite } from 'pirene/properties';
import { packetsSent, when } from '../../common.js';

const properties = [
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
        () => moment.now === (last ?? 0) + times(seconds(moment.context.spacing), moment.node.driftFactor),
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
];

export const throughputTestSuite: Suite = {
  of: throughputTest,
  properties,
  trials: {
    required: { packet_rate: { from: 1, to: 40 }, constantDataPayload: { from: 10, to: 100, step: 10 } },
  },
};
