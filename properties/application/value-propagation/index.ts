import { valuePropagation } from 'pirene/machines';
import { always, type Suite } from 'pirene/properties';
import { each, numberIn, packetsSent } from '../../common.js';

const properties = [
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
];

export const valuePropagationSuite: Suite = {
  of: valuePropagation,
  properties,
  trials: { optional: { tempThreshold: { from: 0, to: 20, step: 5 } } },
};
