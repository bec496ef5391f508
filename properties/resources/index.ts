import { resourceManager } from 'pirene/machines';
import { inSeconds, minus, ZERO } from 'pirene/module';
import { always, type Property } from 'pirene/properties';
import { near, numberIn, when } from '../common.js';

const given = (module: Parameters<typeof numberIn>[0]): boolean => numberIn(module, 'initialEnergy') > 0;

export const resourceProperties: Property[] = [
  always({
    name: 'batteryDrains',
    description:
      'The remaining energy lies between 0 and the full battery, and is 0 exactly when the node is dead.',
    of: resourceManager,
    given,
    holds: ({ module, context: { remaining } }) =>
      remaining >= 0 &&
      remaining <= numberIn(module, 'initialEnergy') &&
      (remaining === 0) === module.isIn('dead'),
  }),
  always({
    name: 'settlementsAreFrequent',
    description: 'While the node is powered, the next settlement is due one interval after the last.',
    of: resourceManager,
    holds: ({ module, context: { settlementTimer, settledAt, settlementInterval } }) =>
      when(
        module.isIn('powered'),
        () => settlementTimer.pending && settlementTimer.time === settledAt + settlementInterval,
      ),
  }),
  always({
    name: 'energyIsTheIntegral',
    description:
      "The consumed energy is the integral of the baseline power and the radio's, since the node's start.",
    of: resourceManager,
    given,
    memory: () => ({ joules: 0, since: ZERO, radio: 0, settlements: 0, foreign: false }),
    holds({ module, event, now, wasRunning, context }, memory) {
      if (wasRunning)
        memory.joules +=
          (inSeconds(minus(now, memory.since)) * (numberIn(module, 'baselineNodePower') + memory.radio)) /
          1000;
      memory.since = now;
      memory.radio = (event as { milliwatts?: number }).milliwatts ?? memory.radio;
      memory.foreign ||= event.type.startsWith('battery.');
      const full = numberIn(module, 'initialEnergy');
      const tolerance = ++memory.settlements * (2e-12 + full * Number.EPSILON);
      return when(module.isIn('powered') && !memory.foreign, () =>
        near(full - context.remaining, memory.joules, tolerance),
      );
    },
  }),
  always({
    name: 'diesOnce',
    description: 'A node dies once at most, and each of its five modules is told once.',
    of: resourceManager,
    memory: () => ({ deaths: 0 }),
    holds({ sent }, memory) {
      const told = sent.filter(({ event }) => event.type === 'node.die');
      return when(
        told.length,
        () => ++memory.deaths === 1 && told.length === 5 && new Set(told.map(({ to }) => to)).size === 5,
      );
    },
  }),
  always({
    name: 'driftIsBounded',
    description: "A clock's drift is at most three standard deviations.",
    of: resourceManager,
    holds: ({ module, context }) =>
      near(context.driftFactor, 1, 3 * Math.abs(numberIn(module, 'sigmaCPUClockDrift')) + Number.EPSILON),
  }),
];
