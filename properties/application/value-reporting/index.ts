import { multipathRingsRouting, valueReporting } from 'pirene/machines';
import { always, type Suite } from 'pirene/properties';
import { packetsSent, when } from '../../common.js';

const properties = [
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
];

export const valueReportingSuite: Suite = {
  of: valueReporting,
  properties,
  trials: {
    required: { maxSampleInterval: { from: 50, to: 500, step: 50 } },
    routing: multipathRingsRouting.name,
  },
};
