// Who keeps the superframe, and how a device follows it.
import { and, not, or } from 'xstate';
import { ieee802154Setup } from './setup.js';

const coordinator = ieee802154Setup.createStateConfig({
  id: 'coordinator',
  description: 'Never sleeps, and admits every device.',
  tags: 'coordinator',
  meta: { ignores: ['frame.beacon', 'timer.gts', 'timer.sleep', 'timer.capEnd', 'timer.beaconMissed'] },
  entry: 'foundPan',
  initial: 'founding',
  on: {
    'timer.superframe': [
      { guard: 'slotsLeaveNoCap', target: '.beaconing', actions: ['dropAllGrants', 'sendBeacon', 'pause'] },
      { target: '.beaconing', actions: ['sendBeacon', 'pause'] },
    ],
    'frame.associationRequest': { guard: 'unicast', actions: ['acknowledgeRequest', 'pause'] },
    'frame.gtsRequest': [
      { guard: and(['unicast', 'canGrant']), actions: ['grantSlots', 'acknowledgeWithGrant', 'pause'] },
      { guard: 'unicast', actions: ['acknowledgeWithGrant', 'pause'] },
    ],
  },
  states: {
    founding: { description: 'The first beacon is about to go out.' },
    beaconing: { id: 'beaconing', description: 'Its own frames contend in the CAP.' },
  },
});

const phase = ieee802154Setup.createStateConfig({
  description: "The device's place in the superframe.",
  initial: 'searching',
  on: {
    'beacon.taken': [
      { guard: not('associated'), target: '.cap', actions: 'timeCap' },
      { guard: 'gtsFollowsCap', target: '.cap', actions: 'wakeForGts' },
      { guard: 'hasGts', target: '.cap', actions: ['sleepAfterCap', 'wakeForGts'] },
      { target: '.cap', actions: 'sleepAfterCap' },
    ],
    'pan.joined': '.cap',
    'timer.gts': '.gts',
    'timer.sleep': { guard: not('listeningForBeacon'), target: '.asleep' },
    'beacon.missed': '.asleep',
    'timer.capEnd': { guard: not('associated'), target: '.searching' },
    'pan.lost': [
      {
        guard: and(['slotTimersPending', 'fix.forgetSlotsWithPan']),
        target: '.searching',
        actions: 'cancelSlotTimers',
      },
      { target: '.searching' },
    ],
  },
  states: {
    searching: { id: 'searching', description: 'Listens for any beacon.' },
    cap: { id: 'cap', description: 'The contention access period.' },
    gts: { id: 'gts', description: 'Its guaranteed slots.', entry: ['timeGts', 'pause'] },
    asleep: {
      id: 'asleep',
      description: 'Only the next beacon ends this, or its slots.',
      entry: 'radioOff',
      on: { 'timer.gts': { target: 'gts', actions: 'radioOn' } },
    },
  },
});

const membership = ieee802154Setup.createStateConfig({
  description: 'A device joins the PAN whose beacon it heard last.',
  initial: 'unassociated',
  on: { 'pan.lost': { target: '.unassociated', actions: 'forgetPan' } },
  states: {
    unassociated: {
      description: 'Data waits in the buffer.',
      tags: 'unassociated',
      on: {
        'frame.ack': {
          guard: and([
            'unicast',
            'holdingAssociationRequest',
            or(['awaitingAck', not('fix.ignoreLateAcks')]),
          ]),
          target: 'associated',
          actions: ['joinPan', 'announceJoining'],
        },
      },
    },
    associated: { id: 'associated', description: 'Follows only the beacons of its PAN.' },
  },
});

const slotClaim = ieee802154Setup.createStateConfig({
  description: 'Whether a device that wants slots goes on asking.',
  initial: 'open',
  states: {
    open: {
      description: 'It asks until it has them.',
      on: {
        'frame.ack': {
          guard: and(['unicast', 'holdingGtsRequest', 'grantsNothing', 'fix.acceptSlotRefusal']),
          target: 'refused',
        },
      },
    },
    refused: { id: 'refused', description: 'It does without.', on: { 'pan.lost': 'open' } },
  },
});

const beaconWatch = ieee802154Setup.createStateConfig({
  description: 'Wakes the radio for each beacon, and notices those that do not come.',
  initial: 'unscheduled',
  meta: { ignores: ['timer.superframe', 'timer.beaconMissed'] },
  on: { 'beacon.taken': { target: '.waiting', actions: 'wakeForNextBeacon' } },
  states: {
    unscheduled: { description: 'Expects no beacon at any particular time.' },
    waiting: {
      description: 'Until a guard time before the next beacon.',
      on: { 'timer.superframe': 'listening' },
    },
    listening: {
      id: 'listeningForBeacon',
      description: 'For three guard times.',
      entry: ['radioOn', 'startBeaconTimeout'],
      exit: 'cancelBeaconTimeout',
      on: {
        'timer.beaconMissed': [
          { guard: 'tooManyMissed', target: 'unscheduled', actions: ['countMiss', 'announceLoss'] },
          {
            guard: 'associated',
            target: 'waiting',
            actions: ['countMiss', 'announceMiss', 'wakeAnIntervalLater'],
          },
          { target: 'unscheduled', actions: 'countMiss' },
        ],
      },
    },
  },
});

export const role = ieee802154Setup.createStateConfig({
  description: 'Data is accepted from anyone, in any phase.',
  initial: 'starting',
  on: {
    'frame.data': [
      { guard: and(['unicast', 'newFrame']), actions: ['passUp', 'acknowledgeData', 'pause'] },
      { guard: 'unicast', actions: ['acknowledgeData', 'pause'] },
      { guard: and(['forThisNode', 'newFrame']), actions: 'passUp' },
    ],
  },
  states: {
    starting: {
      description: 'The parameter `isPANCoordinator` decides.',
      always: [{ guard: 'isCoordinator', target: 'coordinator' }, { target: 'device' }],
    },
    coordinator,
    device: {
      description: 'Sleeps except for the beacon, the CAP and its own slots.',
      type: 'parallel',
      on: {
        'frame.beacon': {
          guard: or([not('associated'), 'ofOwnPan']),
          actions: ['takeBeacon', 'announceBeacon'],
        },
      },
      states: { phase, membership, beaconWatch, slotClaim },
    },
  },
});
