// How a device of IEEE 802.15.4 follows its PAN.
import { picoseconds, times } from 'pirene/module';
import { always, leadsTo, never, type Property } from 'pirene/properties';
import type { Acknowledgement } from '../../../machines/mac/ieee802154/frames.js';
import { isUnicastTo, numberIn, radioCommands, sets, when } from '../../common.js';
import { of } from './modules.js';

export const deviceProperties: Property[] = [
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
    name: 'phasesFollowTheClock',
    description:
      'A device enters its slots when they begin, and stays awake if they follow the CAP. It sleeps, without a back-off, when its part of the superframe ends. Without a PAN it searches instead.',
    of,
    holds(moment) {
      const {
        module,
        context: { superframe },
      } = moment;
      if (moment.received('timer.gts')) return module.isIn('gts');
      if (moment.received('timer.sleep'))
        return module.isIn('beaconWatch.listening') || (module.isIn('asleep') && !module.isIn('backingOff'));
      if (
        moment.received('timer.capEnd') ??
        (moment.received('timer.beaconMissed') && moment.wasIn('associated'))
      )
        return module.isIn('searching') === module.isIn('unassociated');
      return when(
        sets(moment, 'gts') && superframe.gtsStart === superframe.capEnd,
        () => sets(moment, 'sleep') === undefined,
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
  never({
    name: 'outsidersStayAwake',
    description: 'A device without a PAN never puts its radio to sleep.',
    of,
    happens: (moment) =>
      when(moment.module.isIn('unassociated'), () => radioCommands(moment).includes('SLEEP')),
  }),
  always({
    name: 'slotsAreAskedForFirst',
    description:
      'In each PAN that it joins, a device that wants slots asks until it has an answer, and takes no data into service before that. It does without them only if it was refused.',
    of,
    given: ({ parameters, context }) => !parameters.isPANCoordinator && context.policy.slotsWanted > 0,
    memory: () => ({ granted: undefined as number | undefined }),
    holds(moment, memory) {
      const { heard, module, context } = moment;
      if (module.isIn('unassociated')) memory.granted = undefined;
      else if (
        moment.wasIn('gtsRequest') &&
        isUnicastTo(moment, heard, 'frame.ack') &&
        !module.isIn('gtsRequest')
      )
        memory.granted = (heard?.header as Acknowledgement).slotsGranted;
      return when(module.running && module.isIn('associated'), () =>
        memory.granted === undefined
          ? module.isIn('gtsRequest') && module.isIn('open')
          : context.slotsGranted === memory.granted && module.isIn('refused') === (memory.granted === 0),
      );
    },
  }),
  always({
    name: 'deviceCountsAreSound',
    description:
      'A device counts no more beacons than the coordinators have sent, and no more time without a PAN than has passed.',
    of,
    given: ({ parameters }) => !parameters.isPANCoordinator,
    holds: ({ heard, network, context }) =>
      when(heard?.type === 'frame.beacon', () => {
        const sent = network.nodes
          .filter(({ mac }) => mac.parameters.isPANCoordinator)
          .reduce((sum, { mac }) => sum + (mac.context as typeof context).beacons, 0);
        return context.beacons <= sent && context.statistics.timeOutside <= context.ports.clock;
      }),
  }),
];
