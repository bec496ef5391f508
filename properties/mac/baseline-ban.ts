import { baselineBanMac as of } from '../../machines/index.js';
import { slotsLong, type Context } from '../../machines/mac/baseline-ban/context.js';
import type { Address, Assignment, SlotNotice } from '../../machines/mac/baseline-ban/frames.js';
import { currentFits } from '../../machines/mac/baseline-ban/sending.js';
import { times } from '../../src/kernel/time.js';
import type { ModuleView } from '../../src/network/views.js';
import { always, leadsTo, never, type Property } from '../../src/verify/property.js';
import { countUp, each, fatesIn, numberIn, passedUp, radioCommands, when } from '../common.js';
import { hasNoDrift, isQuietPair, isUndisturbed, sendersIn } from '../conditions.js';

const isHub = ({ parameters }: ModuleView): boolean => parameters.isHub === true;

export const baselineBanProperties: Property[] = [
  always({
    name: 'dataIsConserved',
    description: 'Every packet is in "Data pkt breakdown", in a queue that never overfills, or current.',
    of,
    memory: () => ({ given: 0 }),
    holds(moment, memory) {
      const {
        module,
        context: { dataQueue, current },
      } = moment;
      if (moment.received('routing.packet') && fatesIn(moment)[0]?.fate !== 'oversized') memory.given++;
      const accounted =
        module.counted('Data pkt breakdown') + dataQueue.length + Number(current?.type === 'frame.data');
      return accounted === memory.given && dataQueue.length <= Math.max(0, numberIn(module, 'macBufferSize'));
    },
  }),
  always({
    name: 'triesAreLimited',
    description:
      'A data frame goes out at most maxPacketTries times, and each time is in "pkt TX state breakdown".',
    of,
    given: (module) => numberIn(module, 'maxPacketTries') >= 1,
    memory: () => ({ copies: new Map<number, number>(), all: 0 }),
    holds: (moment, memory) =>
      each(
        moment.frames('frame.data'),
        ({ sequenceNumber }) =>
          countUp(memory.copies, sequenceNumber) <= numberIn(moment.module, 'maxPacketTries') &&
          ++memory.all === moment.module.counted('pkt TX state breakdown'),
      ),
  }),
  always({
    name: 'senderTimersMatchState',
    description:
      "Each of the sender's timers is pending exactly in its state, and the window is within its priority's bounds.",
    of,
    holds: ({ module, context: { timers, window, windows, backoffSteps } }) =>
      when(
        module.running,
        () =>
          timers.backoffStep.pending === module.isIn('backingOff') &&
          timers.ack.pending === module.isIn('awaitingAck') &&
          timers.holdOff.pending === module.isIn('heldOff') &&
          (!module.isIn('backingOff') || backoffSteps >= 1) &&
          window >= windows[0] &&
          Math.max(window, backoffSteps) <= windows[1],
      ),
  }),
  always({
    name: 'allocationsAreDisjoint',
    description:
      'Members have distinct NIDs, and slots that follow one another between the random access period and the next beacon.',
    of,
    given: (module) =>
      isHub(module) && numberIn(module, 'RAP1Length') <= numberIn(module, 'beaconPeriodLength'),
    holds({ context: { hub, period } }) {
      const members = [...hub.members.values()];
      return each(members, (member) => {
        const before = members[members.indexOf(member) - 1] ?? { nid: 0, end: period.rapSlots + 1 };
        return (
          member.nid > before.nid &&
          member.start === before.end &&
          member.end >= member.start &&
          member.end <= period.slots + 1
        );
      });
    },
  }),
  always({
    name: 'sensorsAgreeWithTheirHub',
    description: "A connected sensor has the NID and the slots that are in its hub's register.",
    of,
    holds: ({ module, node, network, context: { address, allocation } }) =>
      when(module.isIn('connected'), () => {
        const member = (network.nodes[address.hid]?.mac.context as Context).hub.members.get(node.index);
        return (
          member?.nid === address.nid && member.start === allocation.start && member.end === allocation.end
        );
      }),
  }),
  always({
    name: 'newcomersOnlyAsk',
    description: 'An unconnected sensor sends only requests and acknowledgements.',
    of,
    holds: (moment) =>
      each(
        moment.module.isIn('unconnected') ? moment.frames() : [],
        ({ type }) => type === 'frame.request' || type === 'frame.ack',
      ),
  }),
  always({
    name: 'framesFit',
    description: 'The sender transmits a frame only if it ends a guard time before the access does.',
    of,
    holds: (moment) =>
      each(
        moment.frames().filter((frame) => frame === moment.context.current),
        () => currentFits(moment.context),
      ),
  }),
  always({
    name: 'hubKeepsTime',
    description: "A hub's beacons are exactly one period of its own clock apart.",
    of,
    given: isHub,
    memory: () => ({ due: undefined as number | undefined }),
    holds: (moment, memory) =>
      each(moment.frames('frame.beacon'), () => {
        const onTime = (memory.due ?? moment.now) === moment.now;
        memory.due =
          moment.now + times(slotsLong(moment.context, moment.context.period.slots), moment.node.driftFactor);
        return onTime;
      }),
  }),
  always({
    name: 'pollsGrantFreeSlots',
    description: 'Within a period, polls grant distinct slots, all of which were free at its beacon.',
    of,
    given: (module) => isHub(module) && !module.parameters.naivePollingScheme,
    memory: () => ({ next: 0 }),
    holds(moment, memory) {
      if (moment.frames('frame.beacon').length > 0) memory.next = moment.context.hub.firstFreeSlot;
      return each(moment.frames('frame.poll'), ({ header }) => {
        const { slot } = header as { slot: number };
        const free = slot >= memory.next && slot <= moment.context.period.slots;
        memory.next = slot + 1;
        return free;
      });
    },
  }),
  never({
    name: 'ownSlotsAreUndisturbed',
    description:
      'With no losses, no drift and no data from the hub, a frame that is sent in scheduled or polled slots is acknowledged.',
    of,
    given: (module, network) =>
      !isHub(module) && isUndisturbed(network) && hasNoDrift(network) && !sendersIn(network).includes(0),
    memory: () => ({ sentFreely: false }),
    happens(moment, memory) {
      const happens = when(memory.sentFreely, () => moment.received('timer.ack') !== undefined);
      const sent = moment.frames('frame.data').length > 0;
      memory.sentFreely = sent
        ? moment.module.isIn('scheduled', 'polled')
        : memory.sentFreely && moment.module.isIn('awaitingAck');
      return happens;
    },
  }),
  leadsTo({
    name: 'loneSensorConnects',
    description:
      'A lone, undisturbed sensor whose slots fit is connected within the random access period of its first beacon.',
    of,
    given: (module, network) =>
      isQuietPair(network) &&
      numberIn(module, 'scheduledAccessLength') >= 0 &&
      numberIn(module, 'scheduledAccessLength') <=
        numberIn(module, 'beaconPeriodLength') - numberIn(module, 'RAP1Length'),
    trigger: ({ heard, module }) => heard?.type === 'frame.beacon' && module.isIn('unconnected'),
    response: ({ module }) => module.isIn('connected'),
    within: ({ context }) => slotsLong(context, context.period.rapSlots),
  }),
  always({
    name: 'grantedSlotsAreUsed',
    description:
      'An idle sensor transmits as soon as its own slots begin or it is polled, if it has a frame that fits.',
    of,
    holds: (moment) => {
      const { module, context } = moment;
      const isPolled =
        moment.heard?.type === 'frame.poll' &&
        module.isIn('connected') &&
        (moment.heard.header as Address).nid === context.address.nid;
      return when(moment.received('timer.ownSlots') ?? isPolled, () => {
        const isBusy = module.isIn('awaitingAck', 'backingOff', 'heldOff');
        const hasNothing = context.current ? !currentFits(context) : context.dataQueue.length === 0;
        return (
          module.isIn(isPolled ? 'polled' : 'scheduled') &&
          context.accessEnd > context.ports.clock &&
          (isBusy || hasNothing)
        );
      });
    },
  }),
  always({
    name: 'hubAnswersAndDelivers',
    description:
      'A hub acknowledges each request and data frame for it, has an assignment for each request, and passes new data up.',
    of,
    given: isHub,
    memory: () => new WeakSet<object>(),
    holds(moment, delivered) {
      const { heard, module, context } = moment;
      if (
        !heard ||
        !['frame.request', 'frame.data'].includes(heard.type) ||
        (heard.header as Address).hid !== moment.node.index
      )
        return undefined;
      const isAnswered =
        moment.frames().filter(({ type }) => type.startsWith('frame.ack')).length === 1 &&
        module.isIn('heldOff');
      if (!heard.payload)
        return (
          isAnswered &&
          (context.managementQueue.at(-1)?.header as Assignment | undefined)?.recipient === heard.source
        );
      const isNew = !delivered.has(heard.payload);
      delivered.add(heard.payload);
      return isAnswered && (!isNew || passedUp(moment).length === 1);
    },
  }),
  leadsTo({
    name: 'postsAreKept',
    description: 'A hub polls each sensor that it has posted a slot for, within the period.',
    of,
    given: (module) => isHub(module) && !module.parameters.naivePollingScheme,
    trigger: (moment) => moment.frames('frame.ackWithPost').map(({ header }) => (header as SlotNotice).slot),
    response: (moment) => moment.frames('frame.poll').map(({ header }) => (header as SlotNotice).slot),
    within: ({ context }) => slotsLong(context, context.period.slots),
  }),
  always({
    name: 'radioFollowsAccess',
    description:
      "A sensor's radio sleeps when the sensor falls asleep, and listens for a beacon and in a posted slot.",
    of,
    holds(moment) {
      if (moment.received('timer.sleep'))
        return moment.module.isIn('asleep') && radioCommands(moment).includes('SLEEP');
      return when(moment.received('timer.wakeForBeacon') ?? moment.received('timer.postedSlot'), () =>
        radioCommands(moment).includes('RX'),
      );
    },
  }),
  always({
    name: 'followsTheBeacon',
    description:
      "A sensor that takes a beacon may contend, and has timed the period's sleep, its slots and the next beacon, or its next search.",
    of,
    given: (module) => !isHub(module),
    holds: ({ heard, module, context, context: { timers, allocation, period } }) =>
      when(heard?.type === 'frame.beacon' && heard.source === context.address.hid, () => {
        const isOpen =
          module.isIn('randomAccess') &&
          module.isIn('inSync') &&
          timers.syncOverdue.pending &&
          context.accessEnd === context.periodStart + slotsLong(context, period.rapSlots);
        if (module.isIn('unconnected')) return isOpen && timers.searchAgain.pending;
        const sleeps = allocation.start - 1 <= period.rapSlots || timers.sleep.pending;
        return (
          isOpen &&
          sleeps &&
          timers.wakeForBeacon.pending &&
          timers.ownSlots.pending === allocation.end > allocation.start
        );
      }),
  }),
  always({
    name: 'contendsByTheRules',
    description:
      'In the random access period a frame goes out only at the last step of a back-off, on a clear channel. An idle sender there has nothing that it could send.',
    of,
    holds(moment) {
      const { module, context } = moment;
      if (!module.running || !module.isIn('randomAccess')) return undefined;
      if (moment.frames().some((frame) => frame === context.current))
        return (
          moment.event.type === 'timer.backoffStep' &&
          context.backoffSteps === 0 &&
          context.ports.assessChannel() === 'clear'
        );
      return when(
        module.isIn('idle') && module.isIn('clear') && !context.current,
        () =>
          context.managementQueue.length === 0 &&
          (context.dataQueue.length === 0 || module.isIn('unconnected')),
      );
    },
  }),
  always({
    name: 'sleepersWillWake',
    description: 'A sensor that is asleep will wake for a beacon.',
    of,
    holds: ({ module, context }) =>
      when(module.running && module.isIn('asleep'), () => context.timers.wakeForBeacon.pending),
  }),
];
