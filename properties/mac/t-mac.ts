import { tMac } from '../../machines/index.js';
import { navOf } from '../../machines/mac/t-mac/frames.js';
import { picoseconds, seconds, times } from '../../src/kernel/time.js';
import { BROADCAST } from '../../src/module/messages.js';
import { always, leadsTo, never, type Property } from '../../src/verify/property.js';
import { countUp, each, isUnicastTo, numberIn, radioCommands, when } from '../common.js';

export const tMacProperties: Property[] = [
  always({
    name: 'attemptsAreLimited',
    description:
      'A unicast frame goes out at most maxTxRetries times, with RTS/CTS only on its CTS. A broadcast goes out once.',
    of: tMac,
    memory: () => new Map<number, number>(),
    holds: (moment, copies) =>
      each(moment.frames('frame.data'), ({ sequenceNumber, destination }) => {
        if (destination === BROADCAST) return countUp(copies, sequenceNumber) === 1;
        const cleared =
          !moment.module.parameters.useRtsCts ||
          (isUnicastTo(moment, moment.heard, 'frame.cts') && moment.heard?.source === destination);
        return cleared && countUp(copies, sequenceNumber) <= numberIn(moment.module, 'maxTxRetries');
      }),
  }),
  always({
    name: 'repliesAtOnce',
    description:
      'Unicast data gets its ACK in the same event. A CTS answers only an RTS, and an ACK only unicast data.',
    of: tMac,
    holds(moment) {
      const [acks, ctss] = [moment.frames('frame.ack'), moment.frames('frame.cts')];
      const [data, rts] = ['frame.data', 'frame.rts'].map((type) => isUnicastTo(moment, moment.heard, type));
      const addressed = [...acks, ...ctss].every(({ destination }) => destination === moment.heard?.source);
      return when(
        data || rts || acks.length + ctss.length,
        () => addressed && acks.length === Number(data) && ctss.length <= Number(rts),
      );
    },
  }),
  always({
    name: 'answersRts',
    description:
      'An RTS is answered in the same event, unless the node has overheard a reservation or claims priority.',
    of: tMac,
    given: ({ parameters }) => !parameters.fullBufferPriority,
    holds: (moment) =>
      when(
        isUnicastTo(moment, moment.heard, 'frame.rts') &&
          moment.context.quietUntil <= moment.context.ports.clock &&
          !moment.module.isIn('setup'),
        () => moment.frames('frame.cts').length === 1,
      ),
  }),
  always({
    name: 'countsItsFrames',
    description: 'The breakdown adds up to the frames given to the radio.',
    of: tMac,
    memory: () => ({ given: 0 }),
    holds: (moment, memory) =>
      (memory.given += moment.frames().length) === moment.module.counted('Sent packets breakdown'),
  }),
  always({
    name: 'sendsInItsOwnTurn',
    description: 'A node contends and waits for replies only in its own turn, and with a frame to send.',
    of: tMac,
    holds: ({ module, context }) =>
      when(
        module.isIn('idle', 'forSync', 'forRts', 'forData', 'awaiting.cts', 'awaiting.ack'),
        () => module.isIn('own') && (module.isIn('idle', 'forSync') || context.buffer.length > 0),
      ),
  }),
  always({
    name: 'noDeadEnd',
    description:
      'Whatever the node waits for, a timer ends the wait; and only a node with a schedule announces one.',
    of: tMac,
    holds: ({ module, context: { timers } }) =>
      when(
        module.running,
        () =>
          (!module.isIn('sensing') || timers.assess.pending) &&
          (!module.isIn('sending', 'awaiting') || timers.exchange.pending) &&
          (module.isIn('scheduled') ? timers.cycle.pending : !module.isIn('due')),
      ),
  }),
  leadsTo({
    name: 'everyoneGetsASchedule',
    description: 'A node has a schedule within 0.1 s and four cycles of its start.',
    of: tMac,
    trigger: ({ event }) => event.type === 'node.start',
    response: ({ module }) => module.isIn('scheduled'),
    within: ({ context, node }) =>
      times(picoseconds(seconds(0.1) + 4 * context.timing.cycle), node.driftFactor),
  }),
  always({
    name: 'schedulesAreConsistent',
    description:
      "A node's schedules are distinct, its primary one stays, and no version falls or exceeds the creator's.",
    of: tMac,
    memory: () => [] as { id: number; version: number }[],
    holds({ context: { schedules }, network }, known) {
      const consistent = each(schedules, (schedule) => {
        const { id, version } = known[schedules.indexOf(schedule)] ?? schedule;
        const creator = (network.nodes[id]?.mac.context as { schedules: typeof schedules }).schedules[0];
        return (
          schedules.find((other) => other.id === id) === schedule &&
          schedule.version >= version &&
          schedule.version <= (creator?.version ?? 0)
        );
      });
      known.splice(0, Infinity, ...schedules.map(({ id, version }) => ({ id, version })));
      return consistent;
    },
  }),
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
  never({
    name: 'respectsReservations',
    description: 'A node that has overheard a reservation starts nothing, and grants nothing, until it ends.',
    of: tMac,
    memory: () => ({ reservedUntil: 0 }),
    happens(moment, memory) {
      const {
        heard,
        node,
        context: {
          ports: { clock },
        },
      } = moment;
      const intrudes = moment.frames().some(({ type }) => type !== 'frame.frts' && type !== 'frame.ack');
      const happens = when(clock < memory.reservedUntil, () => intrudes);
      if (
        heard?.protocol === tMac.name &&
        ['frame.rts', 'frame.cts'].includes(heard.type) &&
        heard.destination !== node.index
      ) {
        memory.reservedUntil = Math.max(memory.reservedUntil, clock + navOf(heard));
      }
      return happens;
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
