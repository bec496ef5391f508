import { connectivityMap } from 'pirene/machines';
import type { ApplicationPacket } from 'pirene/module';
import { always, type Suite } from 'pirene/properties';
import { numberIn } from '../../common.js';

const properties = [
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
];

export const connectivityMapSuite: Suite = {
  of: connectivityMap,
  properties,
  trials: {
    required: { packetsPerNode: { from: 0, to: 10 }, packetSpacing: { from: 10, to: 30, step: 10 } },
  },
};
