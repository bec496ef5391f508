import { carsPhysicalProcess } from 'pirene/machines';
import { seconds } from 'pirene/module';
import { always, type Suite } from 'pirene/properties';
import { each, numberIn } from '../../common.js';

const properties = [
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
          return time >= now + seconds(mean / 2) && time <= now + seconds(1.5 * mean);
        },
      ),
  }),
];

export const carsPhysicalProcessSuite: Suite = {
  of: carsPhysicalProcess,
  properties,
  trials: {
    required: {
      car_interarrival: { from: 0.2, to: 1, step: 0.2 },
      point1_x_coord: [0],
      point1_y_coord: [0],
      point2_y_coord: [0],
      point2_x_coord: { from: 10, to: 90, step: 10 },
    },
  },
};
