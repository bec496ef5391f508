// When T-MAC is awake.
import { tMac } from 'pirene/machines';
import { always, type Property } from 'pirene/properties';
import { radioCommands, when } from '../../common.js';

export const sleepProperties: Property[] = [
  always({
    name: 'activePeriodsEnd',
    description: 'While the node is awake, a timer is pending that will make it look at its deadline.',
    of: tMac,
    holds: ({ module, context: { timers } }) =>
      when(
        module.running && !module.isIn('setup', 'asleep', 'beforeSleep'),
        () => timers.deadline.pending || timers.exchange.pending,
      ),
  }),
  always({
    name: 'deadlineOnlyGrows',
    description: 'The end of an active period is never brought forward.',
    of: tMac,
    memory: () => ({ deadline: 0 }),
    holds: ({ context }, memory) => memory.deadline <= (memory.deadline = context.deadline),
  }),
  always({
    name: 'sleepsAtItsDeadline',
    description:
      'At its deadline a node sleeps. With conservativeTA it checks the channel first, and stays awake if it is contending or in an exchange.',
    of: tMac,
    holds(moment) {
      const { module, context } = moment;
      const { conservativeTA, disableTAextension } = context.ports.parameters;
      if (disableTAextension && module.isIn('beforeSleep')) return false;
      return when(moment.received('timer.deadline'), () => {
        if (disableTAextension || !conservativeTA) return module.isIn('asleep');
        return moment.wasIn('listening', 'asleep')
          ? module.isIn('beforeSleep')
          : !module.isIn('asleep') && context.deadline > context.ports.clock;
      });
    },
  }),
  always({
    name: 'turnEndsWithSleep',
    description: 'A node that has gone to sleep starts nothing before its next primary cycle.',
    of: tMac,
    holds: ({ module }) => when(module.isIn('asleep'), () => module.isIn('guest')),
  }),
  always({
    name: 'radioFollowsActivity',
    description: 'The radio has last been commanded to sleep if the node is asleep, and otherwise not.',
    of: tMac,
    memory: () => ({ lastCommand: 'RX' }),
    holds(moment, memory) {
      memory.lastCommand = radioCommands(moment).at(-1) ?? memory.lastCommand;
      return when(
        moment.module.running && !moment.module.isIn('beforeSleep'),
        () => (memory.lastCommand === 'SLEEP') === moment.module.isIn('asleep'),
      );
    },
  }),
  always({
    name: 'fixedDutyCycle',
    description:
      'With disableTAextension and one schedule, the active period ends listenTimeout after the cycle has begun.',
    of: tMac,
    given: ({ parameters }) => parameters.disableTAextension === true,
    memory: () => ({ end: undefined as number | undefined }),
    holds(moment, memory) {
      const { deadline, timing, schedules, ports } = moment.context;
      if (moment.received('timer.cycle')) memory.end = ports.clock + timing.listen;
      return when(schedules.length === 1 && memory.end !== undefined, () => deadline <= (memory.end ?? 0));
    },
  }),
];
