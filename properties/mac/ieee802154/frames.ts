// What becomes of the frames of IEEE 802.15.4.
import { BROADCAST, type Frame, type NetworkPacket } from 'pirene/module';
import { always, leadsTo, type Property } from 'pirene/properties';
import { dataNumberOf, type Acknowledgement } from '../../../machines/mac/ieee802154/frames.js';
import { exchangeTime } from '../../../machines/mac/ieee802154/held-frame.js';
import { countUp, each, fatesIn, isUnicastTo, numberIn, passedUp, when } from '../../common.js';
import { isQuietPair } from '../../conditions.js';
import { of } from './modules.js';

export const frameProperties: Property[] = [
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
    name: 'labelsTellTheTruth',
    description:
      'A frame that needed a second transmission is no success at the first try, and one that went unanswered has failed for that reason. A transmission counts as contention-free exactly in guaranteed slots.',
    of,
    memory: () => ({ copies: new WeakMap<NetworkPacket, number>(), repeated: 0, unanswered: 0, inSlots: 0 }),
    holds(moment, memory) {
      const { module, context } = moment;
      const sent = moment.frames('frame.data');
      for (const { payload } of sent) countUp(memory.copies, payload as NetworkPacket);
      if (module.isIn('gts')) memory.inSlots += sent.length;
      for (const { packet, fate } of fatesIn(moment)) {
        if (fate === 'acknowledged' && memory.copies.get(packet) !== 1) memory.repeated++;
        if (fate === 'noAcknowledgement') memory.unanswered++;
      }
      return when(
        sent.length + fatesIn(moment).length,
        () =>
          context.dataTransmissions.contentionFree === memory.inSlots &&
          module.counted('Packet breakdown', 'Success, not first try') >= memory.repeated &&
          module.counted('Packet breakdown', 'Failed, no ack') >= memory.unanswered,
      );
    },
  }),
  always({
    name: 'retriesAreLimited',
    description: 'A unicast frame goes out no more often than its attempts allow, and a broadcast once.',
    of,
    given: ({ context }) => context.policy.attemptsPerFrame >= 0,
    memory: () => new WeakMap<Frame, number>(),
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
    name: 'onlyUnicastAwaitsAnAck',
    description:
      'A node awaits an acknowledgement after a unicast frame and not after a broadcast. The right one, in time, completes the data frame.',
    of,
    memory: () => ({ sent: undefined as Frame | undefined }),
    holds(moment, memory) {
      const { heard, module, context } = moment;
      const { sent } = memory;
      const sending = moment.frames().find((frame) => frame === context.held);
      memory.sent = sending ?? sent;
      const isAnswer =
        sent?.type === 'frame.data' &&
        moment.wasIn('awaitingAck') &&
        moment.wasIn('holding.data') &&
        isUnicastTo(moment, heard, 'frame.ack') &&
        (heard?.header as Acknowledgement).dataNumber === dataNumberOf(sent);
      if (isAnswer) return fatesIn(moment)[0]?.fate === 'acknowledged';
      return when(sending, () => module.isIn('awaitingAck') === (sending?.destination !== BROADCAST));
    },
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
];
