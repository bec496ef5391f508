import { basic802154, mac802154, staticGts802154 } from '../../machines/index.js';
import { MOST_GTS, type Acknowledgement, type Beacon } from '../../machines/mac/ieee802154/frames.js';
import { exchangeTime } from '../../machines/mac/ieee802154/held-frame.js';
import { hasRoomFor } from '../../machines/mac/ieee802154/superframe.js';
import { picoseconds, times } from '../../src/kernel/time.js';
import { BROADCAST, type Frame } from '../../src/module/messages.js';
import { always, leadsTo, never, type Property } from '../../src/verify/property.js';
import { countUp, each, fatesIn, isUnicastTo, numberIn, passedUp, radioCommands, when } from '../common.js';
import { isQuietPair } from '../conditions.js';

const of = [basic802154, staticGts802154, mac802154] as const;

export const ieee802154Properties: Property[] = [
  always({
    name: 'breakdownAddsUp',
    description: 'Every data frame that is refused or finished is in "Packet breakdown".',
    of,
    memory: () => ({ finished: 0 }),
    holds(moment, memory) {
      const finished = fatesIn(moment).filter(({ fate }) => fate !== 'oversized').length;
      return when(
        finished,
        () => (memory.finished += finished) === moment.module.counted('Packet breakdown'),
      );
    },
  }),
  always({
    name: 'retriesAreLimited',
    description: 'A unicast frame goes out no more often than its attempts allow, and a broadcast once.',
    of,
    given: ({ context }) => context.policy.attemptsPerFrame >= 0,
    memory: () => new Map<Frame, number>(),
    holds: (moment, copies) =>
      each(
        moment.frames().filter((frame) => frame === moment.context.held),
        (frame) =>
          countUp(copies, frame) + moment.context.accessFailures <=
          (frame.destination === BROADCAST ? 1 : moment.context.policy.attemptsPerFrame),
      ),
  }),
  always({
    name: 'unicastIsAcknowledged',
    description: 'Unicast data is acknowledged in the same event, and a broadcast never.',
    of,
    holds: (moment) =>
      when(
        moment.heard?.type === 'frame.data',
        () => moment.frames('frame.ack').length === Number(isUnicastTo(moment, moment.heard, 'frame.data')),
      ),
  }),
  always({
    name: 'serviceFollowsMembership',
    description:
      'A member with waiting frames has one in service. Only a node outside the PAN searches, and holds an association request.',
    of,
    holds: ({ module, context }) =>
      when(module.running, () =>
        module.isIn('unassociated')
          ? module.isIn('empty', 'associationRequest')
          : !module.isIn('associationRequest', 'searching') &&
            (context.buffer.length === 0 || module.isIn('holding')),
      ),
  }),
  always({
    name: 'beaconsKeepTime',
    description: 'A coordinator never sleeps, and sends a beacon with the next number in each interval.',
    of,
    given: ({ parameters }) => parameters.isPANCoordinator === true,
    memory: () => ({ due: undefined as number | undefined, number: 0 }),
    holds(moment, memory) {
      if (radioCommands(moment).includes('SLEEP')) return false;
      return each(moment.frames('frame.beacon'), ({ header }) => {
        const { number } = header as Beacon;
        const inTurn =
          memory.due === undefined || (memory.due === moment.now && number === (memory.number + 1) % 256);
        Object.assign(memory, {
          number,
          due: moment.now + times(moment.context.superframe.interval, moment.node.driftFactor),
        });
        return inTurn;
      });
    },
  }),
  always({
    name: 'slotsTileTheSuperframe',
    description:
      'Up to seven guaranteed slots of different owners follow a CAP of at least minCAPLength, without gaps.',
    of,
    holds: (moment) =>
      each(moment.frames('frame.beacon'), ({ header }) => {
        const { gts, capSlots, frameOrder } = header as Beacon;
        const [base, total] = [
          numberIn(moment.module, 'baseSlotDuration'),
          numberIn(moment.module, 'numSuperframeSlots'),
        ];
        const tiles = gts.every(
          ({ start, length }, at) => start + length === (gts[at - 1]?.start ?? total + 1),
        );
        const longEnough =
          gts.length === 0 || capSlots * base * 2 ** frameOrder >= numberIn(moment.module, 'minCAPLength');
        const distinct = new Set(gts.map(({ owner }) => owner)).size === gts.length;
        return (
          tiles &&
          longEnough &&
          distinct &&
          gts.length <= MOST_GTS &&
          capSlots + 1 === (gts.at(-1)?.start ?? total + 1)
        );
      }),
  }),
  always({
    name: 'exchangesAreConfined',
    description:
      "By its sender's clock, a frame and the wait for its acknowledgement end within the CAP or the sender's own slots.",
    of,
    holds: (moment) =>
      each(
        moment.frames().filter((frame) => frame === moment.context.held),
        () => {
          const {
            ports,
            superframe: { origin, capEnd, gtsStart, gtsEnd },
          } = moment.context;
          const end = ports.clock + exchangeTime(moment.context) - origin;
          const ownEnd = moment.module.isIn('gts') || gtsStart === capEnd ? gtsEnd : capEnd;
          return !moment.module.isIn('asleep') && end <= ownEnd;
        },
      ),
  }),
  always({
    name: 'slotOnlyDataKeepsToSlots',
    description: 'With gtsOnly, data goes out only in guaranteed slots.',
    of,
    given: ({ context }) => context.policy.dataOnlyInSlots,
    holds: (moment) => each(moment.frames('frame.data'), () => moment.module.isIn('gts')),
  }),
  always({
    name: 'backoffIsBounded',
    description:
      'The exponent stays within its bounds, and one CSMA-CA meets at most macMaxCSMABackoffs + 1 busy answers.',
    of,
    holds: ({ module, context, now }) =>
      when(
        module.running && module.isIn('backingOff'),
        () =>
          context.timers.backoff.pending &&
          context.timers.backoff.time - now <=
            1.01 *
              Math.max(
                2 ** context.backoffExponent * context.timing.backoffUnit,
                context.timing.senseDelay,
              ) &&
          context.backoffExponent <= Math.max(numberIn(module, 'macMinBE'), numberIn(module, 'macMaxBE')) &&
          context.busyAnswers <= Math.max(0, numberIn(module, 'macMaxCSMABackoffs')),
      ),
  }),
  always({
    name: 'membersWatchForBeacons',
    description:
      'An associated device is either waiting for the next beacon or listening for it, never both.',
    of,
    holds: ({ module, context: { timers } }) =>
      when(
        module.running && module.isIn('associated'),
        () => timers.superframe.pending !== timers.beaconMissed.pending,
      ),
  }),
  leadsTo({
    name: 'lostPanIsNoticed',
    description:
      'A device that hears no further beacon is unassociated within maxLostBeacons intervals and two guard times.',
    of,
    trigger: (moment) =>
      moment.heard?.type === 'frame.beacon' && moment.module.isIn('associated')
        ? [moment.context.beacons]
        : [],
    response: ({ module, context: { beacons } }) =>
      module.isIn('unassociated') ? [beacons - 1, beacons] : [beacons - 1],
    within: ({ module, node, context: { superframe, timing } }) =>
      times(
        picoseconds(Math.max(1, numberIn(module, 'maxLostBeacons')) * superframe.interval + 2 * timing.guard),
        node.driftFactor,
      ),
  }),
  leadsTo({
    name: 'loneDeviceProgresses',
    description:
      'A lone, undisturbed device whose exchanges fit the CAP joins, or has a request or frame acknowledged, in each superframe that it begins with one.',
    of,
    given: ({ context }, network) => isQuietPair(network) && !context.policy.dataOnlyInSlots,
    trigger: ({ heard, module, context }) => {
      const { superframe, timing } = context;
      const longestBackoff = (2 ** numberIn(module, 'macMinBE') + 3) * timing.backoffUnit;
      return (
        heard?.type === 'frame.beacon' &&
        context.held !== undefined &&
        superframe.beaconEnd + longestBackoff + exchangeTime(context) < superframe.capEnd
      );
    },
    response: (moment) =>
      moment.heard?.type === 'frame.ack' || fatesIn(moment).some(({ fate }) => fate === 'sent'),
    within: ({ context }) => context.superframe.interval,
  }),
  always({
    name: 'contendsOutsideItsSlots',
    description:
      'Outside its own slots, a node sends a held frame only at the end of a back-off, after as many clear answers in a row as its CSMA-CA needs.',
    of,
    memory: () => ({ clearAnswers: 0 }),
    holds(moment, memory) {
      const { module, context } = moment;
      const assessed = moment.received('timer.backoff') !== undefined;
      if (assessed)
        memory.clearAnswers = context.ports.assessChannel() === 'clear' ? memory.clearAnswers + 1 : 0;
      const sends = moment.frames().some((frame) => frame === context.held) && !module.isIn('gts');
      const enough = memory.clearAnswers >= (module.parameters.enableSlottedCSMA ? 2 : 1);
      if (sends) memory.clearAnswers = 0;
      return when(sends, () => assessed && enough);
    },
  }),
  always({
    name: 'requestsAreAnsweredAndKept',
    description:
      'A coordinator acknowledges each request at once. It grants slots if it has room, and the same ones again.',
    of,
    given: ({ parameters }) => parameters.isPANCoordinator === true,
    holds(moment) {
      const { heard, context } = moment;
      if (!heard?.type.endsWith('Request') || heard.destination !== moment.node.index) return undefined;
      const answer = moment.frames('frame.ack')[0]?.header as Acknowledgement | undefined;
      const asked = (heard.header as { slots: number } | undefined)?.slots;
      const granted = context.grants.find(({ owner }) => owner === heard.source)?.length;
      return (
        answer !== undefined &&
        (asked === undefined ||
          (answer.slotsGranted === (granted ?? 0) && (granted !== undefined || !hasRoomFor(context, asked))))
      );
    },
  }),
  always({
    name: 'radioFollowsPhase',
    description:
      "A device's radio is awake in the CAP, in its slots and for a beacon, and asleep while the device is.",
    of,
    memory: () => ({ lastCommand: 'RX' }),
    holds(moment, memory) {
      const { module } = moment;
      memory.lastCommand = radioCommands(moment).at(-1) ?? memory.lastCommand;
      if (module.running && module.isIn('cap', 'gts', 'beaconWatch.listening'))
        return memory.lastCommand !== 'SLEEP';
      return when(
        moment.received('timer.sleep') ??
          (moment.received('timer.beaconMissed') && module.isIn('associated')),
        () => memory.lastCommand === 'SLEEP',
      );
    },
  }),
  always({
    name: 'beaconOpensTheCap',
    description:
      'A member that takes a beacon is in the CAP, and has timed its sleep and its slots. A stranger asks to join.',
    of,
    given: ({ parameters }) => !parameters.isPANCoordinator,
    holds: ({ heard, module, context: { timers, superframe, pan } }) =>
      when(heard?.type === 'frame.beacon' && (heard.source === pan || module.isIn('unassociated')), () => {
        if (module.isIn('unassociated'))
          return (
            module.isIn('cap') &&
            module.isIn('associationRequest') &&
            timers.capEnd.pending &&
            timers.backoff.pending
          );
        const slotsFollow = superframe.gtsStart === superframe.capEnd;
        return (
          module.isIn('cap') &&
          timers.gts.pending === superframe.gtsStart > 0 &&
          (slotsFollow || timers.sleep.pending)
        );
      }),
  }),
  always({
    name: 'dataIsPassedUpAndCounted',
    description:
      'New data for the node is passed up, and each transmission of data is counted by its kind of access.',
    of,
    memory: () => ({ seen: new WeakSet<Frame>(), sent: 0 }),
    holds(moment, memory) {
      const { heard, context } = moment;
      const { contention, contentionFree } = context.dataTransmissions;
      if (moment.frames('frame.data').length > 0)
        return (memory.sent += moment.frames('frame.data').length) === contention + contentionFree;
      if (heard?.type !== 'frame.data' || !context.ports.isAddressee(heard) || memory.seen.has(heard))
        return undefined;
      memory.seen.add(heard);
      return passedUp(moment).length === 1;
    },
  }),
  always({
    name: 'waitsAreTimed',
    description:
      'A timer is pending exactly while a node backs off, awaits an acknowledgement or pauses. An acknowledgement ends the wait, and a node holds no frame that it has finished.',
    of,
    holds: (moment) => {
      const {
        module,
        context: { timers, held },
      } = moment;
      return when(
        module.running,
        () =>
          timers.backoff.pending === module.isIn('backingOff') &&
          timers.ack.pending === module.isIn('awaitingAck') &&
          timers.pause.pending === module.isIn('paused') &&
          (held !== undefined) === module.isIn('holding') &&
          !(
            isUnicastTo(moment, moment.heard, 'frame.ack') &&
            module.isIn('awaitingAck') &&
            moment.frames().length === 0 &&
            held
          ),
      );
    },
  }),
  never({
    name: 'outsidersStayAwake',
    description: 'A device without a PAN never puts its radio to sleep.',
    of,
    happens: (moment) =>
      when(moment.module.isIn('unassociated'), () => radioCommands(moment).includes('SLEEP')),
  }),
];
