import { bridgeTest, multipathRingsRouting } from 'pirene/machines';
import { always, type Suite } from 'pirene/properties';
import { countUp, each, packetsSent } from '../../common.js';

const properties = [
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
