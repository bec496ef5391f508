import { bridgeTest, multipathRingsRouting } from 'pirene/machines';
import { always, type Suite } from 'pirene/properties';
import { each, packetsSent } from '../../common.js';

const properties = [
  always({
    name: 'floodsEnd',
    description:
      'BridgeTest passes each report and each part of an update on once at most; a sink passes nothing on.',
    of: bridgeTest,
    // A copy may come at any later time, so each origin and each version needs a bit for each of its numbers.
    memory: () => new Map<string, bigint>(),
    holds: (moment, forwarded) =>
      each(
        moment.received('packet.received') ? packetsSent(moment) : [],
        ({ extra, data, sequenceNumber }) => {
          const [series, bit] = [`${String(extra)} ${data}`, 1n << BigInt(sequenceNumber)];
          const before = forwarded.get(series) ?? 0n;
          forwarded.set(series, before | bit);
          return !moment.module.isIn('sink') && (before & bit) === 0n;
        },
      ),
  }),
];

export const bridgeTestSuite: Suite = {
  of: bridgeTest,
  properties,
  trials: {
    required: {
      reportTreshold: { from: 0, to: 5 },
      maxPayloadPacketSize: { from: 24, to: 72, step: 12 },
      reportDestination: ['SINK', 'PARENT', '-1'],
    },
    routing: multipathRingsRouting.name,
  },
};
