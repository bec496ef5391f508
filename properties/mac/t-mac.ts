import { tMac } from '../../machines/index.js';
import { navOf, type Announcement } from '../../machines/mac/t-mac/frames.js';
import { picoseconds, seconds, times } from '../../src/kernel/time.js';
import { BROADCAST, type Frame } from '../../src/module/messages.js';
import { always, leadsTo, never, type Property } from '../../src/verify/property.js';
import { countUp, each, fatesIn, isUnicastTo, numberIn, passedUp, radioCommands, when } from '../common.js';
import { hasNoDrift, isQuietPair } from '../conditions.js';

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
      'Unicast data gets its ACK in the same event, unless the node stays asleep or in setup. A CTS answers only an RTS, and an ACK only unicast data.',
    of: tMac,
    holds(moment) {
      const [acks, ctss] = [moment.frames('frame.ack'), moment.frames('frame.cts')];
      const [data, rts] = ['frame.data', 'frame.rts'].map((type) => isUnicastTo(moment, moment.heard, type));
      const addressed = [...acks, ...ctss].every(({ destination }) => destination === moment.heard?.source);
      return when(
        (data || rts || acks.length + ctss.length) && !moment.module.isIn('setup', 'asleep'),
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
          !moment.module.isIn('setup', 'asleep'),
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
      if (heard && ['frame.rts', 'frame.cts'].includes(heard.type) && heard.destination !== node.index) {
        memory.reservedUntil = Math.max(memory.reservedUntil, clock + navOf(heard));
      }
      return happens;
    },
  }),
  leadsTo({
    name: 'quietCycleDelivers',
    description:
      'Between two undisturbed nodes with one schedule, a cycle that the sender begins asleep with a frame has a SYNC or delivers a frame.',
    of: tMac,
    shared: true,
    given: ({ context: { timing } }, network) =>
      isQuietPair(network) && hasNoDrift(network) && timing.listen > timing.contention + seconds(0.007),
    memory: () => ({ senderSlept: false }),
    trigger(moment, memory) {
      const { node, network, module, context } = moment;
      if (node.index === 0) return false;
      const { schedules } = network.nodes[0]?.mac.context as typeof context;
      const begins = memory.senderSlept && moment.received('timer.cycle') !== undefined;
      memory.senderSlept = module.isIn('asleep');
      return (
        begins &&
        context.buffer.length > 0 &&
        [...schedules, ...context.schedules].length === 2 &&
        schedules[0]?.id === context.schedules[0]?.id
      );
    },
    response: (moment) =>
      passedUp(moment).length + moment.frames('frame.sync').length > 0 ||
      fatesIn(moment)[0]?.fate === 'acknowledged',
    within: ({ context }) => context.timing.cycle,
  }),
  always({
    name: 'sensesBeforeSending',
    description:
      'A SYNC, an FRTS, and data without a reservation follow a clear assessment. So does an RTS, unless it claims priority.',
    of: tMac,
    holds: (moment) =>
      each(moment.frames(), ({ type }) => {
        const isReply = type === 'frame.cts' || type === 'frame.ack' || moment.heard?.type === 'frame.cts';
        const claimsPriority =
          type === 'frame.rts' &&
          moment.heard?.type === 'frame.rts' &&
          moment.module.parameters.fullBufferPriority === true;
        return (
          isReply ||
          claimsPriority ||
          (moment.event.type === 'timer.assess' && moment.context.ports.assessChannel() === 'clear')
        );
      }),
  }),
  always({
    name: 'completesItsExchanges',
    description:
      'The awaited CTS is answered with data, the awaited ACK completes the frame, and a broadcast is finished as it is sent.',
    of: tMac,
    memory: () => ({ awaited: '', from: 0 }),
    holds(moment, memory) {
      const isAwaited =
        isUnicastTo(moment, moment.heard, memory.awaited) && moment.heard?.source === memory.from;
      const [awaited, fate, sent] = [memory.awaited, fatesIn(moment)[0]?.fate, moment.frames().at(-1)];
      if (!moment.module.isIn('awaiting.cts', 'awaiting.ack')) memory.awaited = '';
      if (sent?.type === 'frame.rts' || sent?.type === 'frame.data')
        Object.assign(memory, {
          awaited: sent.type === 'frame.rts' ? 'frame.cts' : 'frame.ack',
          from: sent.destination,
        });
      if (isAwaited)
        return awaited === 'frame.ack'
          ? fate === 'acknowledged'
          : sent?.type === 'frame.data' &&
              moment.frames('frame.ds').length === Number(moment.module.parameters.useFrts);
      if (fate === 'acknowledged') return false;
      return when(sent?.type === 'frame.data', () => (fate === 'sent') === (sent?.destination === BROADCAST));
    },
  }),
  always({
    name: 'passesUpNewData',
    description: 'An awake node with a schedule passes up each data frame for it that it has not had yet.',
    of: tMac,
    memory: () => new WeakSet<Frame>(),
    holds(moment, seen) {
      const { heard, context, module } = moment;
      if (
        heard?.type !== 'frame.data' ||
        !context.ports.isAddressee(heard) ||
        seen.has(heard) ||
        module.isIn('setup', 'asleep')
      ) {
        if (heard && passedUp(moment).length > 0) seen.add(heard);
        return undefined;
      }
      seen.add(heard);
      return passedUp(moment).length === 1;
    },
  }),
  always({
    name: 'learnsEverySchedule',
    description:
      'After a SYNC, the node knows that schedule in that version or a later one, and each cycle wakes it.',
    of: tMac,
    holds({ heard, event, wasRunning, module, context: { schedules, deadline, ports } }) {
      if (wasRunning && /^timer\.(cycle|secondaryCycle)$/.test(event.type))
        return !module.isIn('asleep') && deadline > ports.clock;
      const announced = heard?.type === 'frame.sync' ? (heard.header as Announcement) : undefined;
      return (
        announced && schedules.some(({ id, version }) => id === announced.id && version >= announced.version)
      );
    },
  }),
  leadsTo({
    name: 'schedulesAreAnnounced',
    description: 'Between two undisturbed nodes, a new or renewed schedule is announced within ten cycles.',
    of: tMac,
    given: (_, network) => isQuietPair(network),
    memory: () => ({ scheduled: false }),
    trigger: (moment, memory) =>
      memory.scheduled !== (memory.scheduled = moment.module.isIn('scheduled')) ||
      moment.received('timer.renew') !== undefined,
    response: (moment) => moment.frames('frame.sync').length > 0,
    within: ({ context }) => picoseconds(10 * context.timing.cycle),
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
