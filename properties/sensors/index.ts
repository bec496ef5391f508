import { sensorManager } from 'pirene/machines';
import { ZERO } from 'pirene/module';
import { always, leadsTo, type Property, type Reading, type SampleRequest } from 'pirene/properties';
import { each, near } from '../common.js';

export const sensorProperties: Property[] = [
  leadsTo({
    name: 'requestsAreAnswered',
    description: 'Every request for a sample is answered at the same instant.',
    of: sensorManager,
    trigger: (moment) => moment.received('sensor.request') !== undefined,
    response: (moment) => moment.sentAs('sensor.reading').length > 0,
    within: () => ZERO,
  }),
  always({
    name: 'samplesKeepTheirGap',
    description: "A device's samples of its process are at least its least gap apart.",
    of: sensorManager,
    memory: () => new Map<number, number>(),
    holds: (moment, sampledAt) =>
      each(moment.sentAs<SampleRequest>('process.sample'), ({ sensor }) => {
        const last = sampledAt.get(sensor) ?? -Infinity;
        sampledAt.set(sensor, moment.now);
        return moment.now >= last + (moment.context.devices[sensor]?.model.leastGap ?? 0);
      }),
  }),
  always({
    name: 'readingsAreQuantised',
    description:
      "A fresh reading is a multiple of the device's resolution, within half a step of its bounds.",
    of: sensorManager,
    holds: (moment) =>
      each(
        moment.received('process.value') ? moment.sentAs<Reading>('sensor.reading') : [],
        ({ sensor, value }) => {
          const {
            resolution = 1,
            sensitivity = 0,
            saturation = 0,
          } = moment.context.devices[sensor]?.model ?? {};
          const slack = Math.abs(resolution) * 0.500001;
          const bounded =
            sensitivity > saturation || (value >= sensitivity - slack && value <= saturation + slack);
          return bounded && near(value / resolution, Math.round(value / resolution), 1e-6);
        },
      ),
  }),
];
