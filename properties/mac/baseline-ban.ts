import { baselineBanMac as of } from '../../machines/index.js';
import { slotsLong, type Context } from '../../machines/mac/baseline-ban/context.js';
import { currentFits } from '../../machines/mac/baseline-ban/sending.js';
import { times } from '../../src/kernel/time.js';
import type { ModuleView } from '../../src/network/views.js';
import { always, type Property } from '../../src/verify/property.js';
import { countUp, each, fatesIn, numberIn, when } from '../common.js';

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
  always({
    name: 'sleepersWillWake',
    description: 'A sensor that is asleep will wake for a beacon.',
    of,
    holds: ({ module, context }) =>
      when(module.running && module.isIn('asleep'), () => context.timers.wakeForBeacon.pending),
  }),
];
