import { lineMobilityManager } from 'pirene/machines';
import { milliseconds } from 'pirene/module';
import { always, type Suite } from 'pirene/properties';
import { near, numberIn, when } from '../../common.js';

const properties = [
  always({
    name: 'movesOnTheBeat',
    description:
      'A node on a line moves at whole multiples of its interval, and tells the channel each time.',
    of: lineMobilityManager,
    // Adding up rounds as the clock does, which a remainder would not beyond 2^53 ps.
    memory: () => ({ beat: 0 }),
    holds: (moment, memory) =>
      moment.now === (memory.beat += milliseconds(numberIn(moment.module, 'updateInterval'))) &&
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

export const lineMobilityManagerSuite: Suite = {
  of: lineMobilityManager,
  properties,
  trials: {
    required: {
      xCoorDestination: { from: 10, to: 80, step: 10 },
      speed: { from: 5, to: 30, step: 5 },
      updateInterval: { from: 100, to: 300, step: 100 },
    },
  },
};
