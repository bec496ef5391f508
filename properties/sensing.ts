import { carsPhysicalProcess, lineMobilityManager, sensorManager } from '../machines/index.js';
import { milliseconds, seconds, ZERO } from '../src/simulator/kernel/time.js';
import type { Reading, SampleRequest } from '../src/simulator/module/events.js';
import { always, leadsTo, type Property } from '../src/monitor/property.js';
import { each, near, numberIn, when } from './common.js';

export const sensingProperties: Property[] = [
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
        const gap = moment.now - (sampledAt.get(sensor) ?? -Infinity);
        sampledAt.set(sensor, moment.now);
        return gap >= (moment.context.devices[sensor]?.model.leastGap ?? 0);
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
  always({
    name: 'roadIsBounded',
    description:
      'The road holds at most max_num_cars cars, and their sum is at most that many times the value of one.',
    of: carsPhysicalProcess,
    given: (module) => numberIn(module, 'car_value') >= 0 && numberIn(module, 'max_num_cars') >= 0,
    holds: (moment) =>
      each(moment.sentAs<{ value: number }>('process.value'), ({ value }) => {
        const most = numberIn(moment.module, 'max_num_cars');
        return (
          moment.context.places.length <= most &&
          value >= 0 &&
          value <= most * numberIn(moment.module, 'car_value')
        );
      }),
  }),
  always({
    name: 'carsKeepTheirDistance',
    description: 'Cars arrive between half and one and a half times their mean gap apart.',
    of: carsPhysicalProcess,
    given: (_, { fixes }) => !fixes.exponentialCars,
    holds: ({ module, sent, now }) =>
      each(
        sent.filter(({ event }) => event.type === 'timer.arrival'),
        ({ time }) => {
          const mean = numberIn(module, 'car_interarrival');
          return time - now >= seconds(mean / 2) && time - now <= seconds(1.5 * mean);
        },
      ),
  }),
];

export const mobilityProperties: Property[] = [
  always({
    name: 'movesOnTheBeat',
    description:
      'A node on a line moves at whole multiples of its interval, and tells the channel each time.',
    of: lineMobilityManager,
    holds: (moment) =>
      moment.now % milliseconds(numberIn(moment.module, 'updateInterval')) === 0 &&
      moment.sentAs('node.moved').length === 1,
  }),
  always({
    name: 'staysOnItsLine',
    description: 'If a step is no longer than the line, the node stays between its two ends.',
    of: lineMobilityManager,
    given: (module) =>
      (numberIn(module, 'speed') * numberIn(module, 'updateInterval')) / 1000 <= module.context.length,
    holds({ node: { position }, context: { origin, destination, length } }) {
      const detour = [origin, destination].reduce(
        (sum, end) => sum + Math.hypot(end.x - position.x, end.y - position.y, end.z - position.z),
        0,
      );
      return when(length > 0, () => near(detour, length, 1e-6 * (1 + length)));
    },
  }),
];
