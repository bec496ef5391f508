import { multipathRingsRouting, simpleAggregation } from 'pirene/machines';
import { never, type Suite } from 'pirene/properties';
import { packetsSent } from '../../common.js';

const properties = [
  never({
    name: 'aggregationSendsNothing',
    description: 'As in Castalia, SimpleAggregation never sends a packet.',
    of: simpleAggregation,
    happens: (moment) => packetsSent(moment).length > 0,
  }),
];

export const simpleAggregationSuite: Suite = {
  of: simpleAggregation,
  properties,
  trials: {
    required: { sampleInterval: { from: 50, to: 500, step: 50 } },
    routing: multipathRingsRouting.name,
  },
};
