import { and, not, or } from 'xstate';
import { banSetup } from './sensor-setup.js';

const sync = banSetup.createStateConfig({
  description: "Whether the sensor's clock can still be trusted.",
  initial: 'inSync',
  on: { 'beacon.taken': { target: '.inSync', actions: 'awaitDrift' } },
  states: {
    inSync: { description: 'The guard time is a tenth of a slot.', on: { 'timer.syncOverdue': 'overdue' } },
    overdue: {
      description: 'It grows with the time since then.',
      meta: { ignores: ['timer.syncOverdue'] },
      entry: 'growGuardTime',
    },
  },
});

const access = banSetup.createStateConfig({
  id: 'access',
  description:
    'Each trigger leads to its state from every other. A beacon that does not come has no time-out.',
  initial: 'searching',
  on: {
    'beacon.taken': '.randomAccess',
    'timer.searchAgain': '.searching',
    'timer.ownSlots': [
      {
        guard: 'gapAfterSlots',
        target: '.scheduled',
        actions: ['openOwnSlots', 'sleepAfterAccess', 'attempt'],
      },
      { target: '.scheduled', actions: ['openOwnSlots', 'attempt'] },
    ],
    'timer.postedSlot': [
      { guard: 'gapAfterPostedSlot', target: '.posted', actions: 'sleepAfterOneSlot' },
      { target: '.posted', actions: 'stayAwake' },
    ],
    'frame.poll': [
      { guard: not(and(['connected', 'ofOwnHub', 'forThisSensor'])) },
      {
        guard: 'gapAfterPoll',
        target: '.polled',
        actions: ['openPolledSlots', 'sleepAfterAccess', 'attempt'],
      },
      { target: '.polled', actions: ['openPolledSlots', 'stayAwake', 'attempt'] },
    ],
    'timer.sleep': '.asleep',
    'timer.wakeForBeacon': '.awaitingBeacon',
  },
  states: {
    searching: { description: 'Listens for a beacon.' },
    randomAccess: { description: 'May contend.', entry: ['openRap', 'attempt'] },
    scheduled: { description: 'May send freely in its own slots. Only a transmission wakes the radio.' },
    posted: { description: 'Listens for the poll that a post has promised.', entry: 'radioOn' },
    polled: { description: 'May send freely in the slots of the poll.' },
    asleep: {
      description: 'Until its slots, a posted slot or a beacon.',
      entry: ['radioOff', 'forgetPoll'],
      always: { guard: and([not('willWake'), 'fix.wakeAfterJoining']), actions: 'wakeForNextBeacon' },
    },
    awaitingBeacon: { description: 'Has woken a guard time early.', entry: ['radioOn', 'forgetPoll'] },
  },
});

const unconnected = banSetup.createStateConfig({
  description: 'Has a temporary NID, and picks another when a frame shows that somebody else uses it.',
  entry: 'pickTemporaryNid',
  // No post carries a temporary NID.
  meta: { ignores: ['frame.post', 'frame.ackWithPost'] },
  on: {
    'frame.beacon': { actions: ['takeBeacon', 'discardManagement', 'announceBeacon'] },
    'beacon.taken': [
      { guard: 'wantsToConnect', actions: ['searchAfterRap', 'queueRequest'] },
      { actions: 'searchAfterRap' },
    ],
    'frame.ack': [
      { guard: not('forThisSensor') },
      { guard: not('frameWasSent'), actions: 'pickTemporaryNid' },
      { guard: or(['hasNidOfCurrent', not('fix.matchAcks')]), actions: 'acceptAck' },
    ],
    'frame.assignment': [
      { guard: not('forThisSensor') },
      { guard: 'forAnotherNode', actions: 'pickTemporaryNid' },
      { guard: 'accepted', target: 'connected', actions: ['acknowledge', 'holdOff', 'takeAllocation'] },
      {
        guard: and(['refusedForSlots', 'fix.connectWithoutSlots']),
        actions: ['acknowledge', 'holdOff', 'askForNoSlots'],
      },
      { actions: ['acknowledge', 'holdOff'] },
    ],
    // The only data that it accepts is for all.
    'frame.data': {
      guard: and(['forThisSensor', not('fix.addressHubData')]),
      actions: ['acknowledge', 'holdOff'],
    },
  },
});

const connected = banSetup.createStateConfig({
  id: 'connected',
  description: 'For good. Its slots count from the next beacon.',
  tags: 'connected',
  on: {
    'frame.beacon': { guard: 'ofOwnHub', actions: ['takeBeacon', 'discardManagement', 'announceBeacon'] },
    'beacon.taken': [
      {
        guard: and(['gapAfterRap', 'hasSlots']),
        actions: ['wakeForBeacon', 'sleepAfterRap', 'awaitOwnSlots'],
      },
      { guard: 'gapAfterRap', actions: ['wakeForBeacon', 'sleepAfterRap'] },
      { guard: 'hasSlots', actions: ['wakeForBeacon', 'awaitOwnSlots'] },
      { actions: 'wakeForBeacon' },
    ],
    'frame.ack': {
      guard: and([
        'ofOwnHub',
        'forThisSensor',
        or(['hasNidOfCurrent', not('frameWasSent'), not('fix.matchAcks')]),
      ]),
      actions: 'acceptAck',
    },
    'frame.ackWithPost': {
      guard: and(['ofOwnHub', 'forThisSensor']),
      actions: ['awaitPostedSlot', 'acceptAck'],
    },
    'frame.post': { guard: and(['ofOwnHub', 'forThisSensor']), actions: 'awaitPostedSlot' },
    'frame.assignment': { guard: and(['ofOwnHub', 'forThisSensor']), actions: ['acknowledge', 'holdOff'] },
    'frame.data': {
      guard: and(['ofOwnHub', 'forThisSensor', not(and(['cameForAll', 'fix.addressHubData']))]),
      actions: ['acknowledge', 'holdOff'],
    },
  },
});

export const sensor = banSetup.createStateConfig({
  description: 'Sleeps outside the slots that concern it.',
  type: 'parallel',
  states: {
    sync,
    access,
    link: {
      description: 'Which frames the sensor accepts.',
      initial: 'unconnected',
      states: { unconnected, connected },
    },
  },
});
