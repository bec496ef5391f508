import { and, not, or } from 'xstate';
import { hubSetup } from './hub-setup.js';

export const hub = hubSetup.createStateConfig({
  id: 'hub',
  description: 'Never sleeps. It answers frames in any state, and never takes an allocation back.',
  tags: 'hub',
  // What only a sensor sets, and what only another hub sends.
  meta: {
    ignores: [
      ...[
        'timer.syncOverdue',
        'timer.searchAgain',
        'timer.ownSlots',
        'timer.postedSlot',
        'timer.sleep',
        'timer.wakeForBeacon',
      ],
      ...['frame.beacon', 'frame.assignment', 'frame.poll', 'frame.post', 'frame.ackWithPost'],
    ],
  },
  initial: 'starting',
  on: {
    'timer.nextBeacon': [
      {
        guard: and(['pollsNaively', 'hasFreeSlots']),
        target: '.randomAccess',
        actions: ['sendBeacon', 'holdOff', 'awaitFreeSlots'],
      },
      { target: '.randomAccess', actions: ['sendBeacon', 'holdOff'] },
    ],
    'timer.nextSlot': [
      { guard: 'moreSlotsFollow', actions: ['countSlot', 'awaitNextSlot'] },
      { actions: 'countSlot' },
    ],
    'timer.rapOver': '.listening',
    'timer.nextPoll': [
      { guard: 'severalGrantsWait', target: '.listening', actions: ['awaitEndOfGrant', 'sendPoll'] },
      { guard: 'grantsWait', target: '.listening', actions: 'sendPoll' },
    ],
    'timer.announcement': [
      { guard: 'canShareOut', target: '.announcing.sharing' },
      { target: '.announcing' },
    ],
    'frame.ack': {
      guard: and(['forThisHub', or(['hasNidOfCurrent', not('frameWasSent'), not('fix.matchAcks')])]),
      actions: 'acceptAck',
    },
    'frame.request': [
      { guard: not('forThisHub') },
      { guard: 'alreadyMember', actions: ['acknowledge', 'holdOff', 'queueAcceptance'] },
      { guard: 'tooFewSlots', actions: ['acknowledge', 'holdOff', 'queueNoSlots'] },
      { guard: 'noNidLeft', actions: ['acknowledge', 'holdOff', 'queueNoNid'] },
      { actions: ['acknowledge', 'holdOff', 'admit', 'queueAcceptance'] },
    ],
    'frame.data': [
      { guard: not('forThisHub') },
      { guard: not('earnsPost'), actions: ['acknowledge', 'holdOff'] },
      { guard: 'pollsNaively', actions: ['noteDemand', 'postAnnouncement', 'holdOff'] },
      { guard: 'hasNewestGrant', actions: ['postNewestGrant', 'holdOff'] },
      { guard: 'grantsWait', actions: ['grantOneSlot', 'postNewestGrant', 'holdOff'] },
      { actions: ['awaitPollSlot', 'grantOneSlot', 'postNewestGrant', 'holdOff'] },
    ],
  },
  states: {
    starting: { description: 'The first beacon is about to go out.', entry: 'beaconAtOnce' },
    randomAccess: { description: 'Its assignments and data contend like any frame.' },
    listening: { description: 'The slots are those of the sensors, allocated or polled.' },
    announcing: {
      description: 'The naive scheme: in the first free slot it posts who gets the others.',
      entry: 'takeOneSlot',
      initial: 'posting',
      states: {
        sharing: {
          description: 'In proportion to demand.',
          entry: 'shareOutFreeSlots',
          always: [
            { guard: 'grantsWait', target: 'posting', actions: ['pollFromNextSlot', 'attempt'] },
            { target: 'posting', actions: 'attempt' },
          ],
        },
        posting: { description: 'It may send freely.' },
      },
    },
  },
});
