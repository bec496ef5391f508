// How one frame at a time gets across. The four regions really are independent: a back-off can run while an
// acknowledgement is awaited, or when no frame is held.
import { and, not, or } from 'xstate';
import { ieee802154Setup } from './setup.js';

const service = ieee802154Setup.createStateConfig({
  description: 'Which frame is in service.',
  initial: 'empty',
  on: {
    'routing.packet': [{ guard: 'bufferFull', actions: 'dropAsOverflow' }, { actions: 'enqueue' }],
    'beacon.taken': [
      { guard: 'associated', actions: 'attempt' },
      // As in Castalia, this makes two attempts, and so draws two back-offs.
      { target: '.holding.associationRequest', actions: ['holdAssociationRequest', 'submit', 'attempt'] },
    ],
  },
  states: {
    empty: {
      description: 'Nothing to send, or no PAN to send it in.',
      on: {
        'routing.packet': { guard: 'associated', target: 'holding.data', actions: ['holdPacket', 'submit'] },
      },
    },
    holding: {
      id: 'holding',
      description: 'Any acknowledgement for this node is taken to answer a request.',
      initial: 'data',
      on: { 'held.failed': 'choosing', 'pan.lost': 'choosing' },
      states: {
        associationRequest: {
          description: 'To join the PAN.',
          on: {
            'frame.ack': {
              guard: and(['unicast', or(['awaitingAck', not('fix.ignoreLateAcks')])]),
              target: '#choosing',
            },
          },
        },
        gtsRequest: {
          description: 'To get guaranteed slots.',
          on: {
            'frame.ack': {
              guard: and(['unicast', or(['awaitingAck', not('fix.ignoreLateAcks')])]),
              target: '#choosing',
              actions: 'noteGrant',
            },
          },
        },
        data: {
          description: 'A broadcast has one attempt, and ends by running out of them.',
          on: {
            'held.transmitted': [
              { guard: 'inCap', actions: 'countContention' },
              { actions: 'countContentionFree' },
            ],
            'frame.ack': [
              { guard: and(['unicast', not('awaitingAck'), 'fix.ignoreLateAcks']) },
              { guard: and(['unicast', 'answersHeld']), target: '#choosing', actions: 'countAsDelivered' },
              { guard: 'unicast', actions: ['noteMissedAck', 'attempt'] },
            ],
            'held.failed': { target: '#choosing', actions: 'countAsFailed' },
            'pan.lost': { target: '#choosing', actions: 'dropWithPan' },
          },
        },
      },
    },
    choosing: {
      id: 'choosing',
      description: 'A device that wants slots sends no data until it has them.',
      entry: 'release',
      always: [
        { guard: not('associated'), target: 'empty' },
        {
          guard: and([
            'wantsSlots',
            not('slotsRefused'),
            not(and(['isCoordinator', 'fix.coordinatorNeedsNoSlots'])),
          ]),
          target: 'holding.gtsRequest',
          actions: ['holdGtsRequest', 'submit'],
        },
        { guard: 'bufferEmpty', target: 'empty' },
        { target: 'holding.data', actions: ['holdOldest', 'submit'] },
      ],
    },
  },
});

const access = ieee802154Setup.createStateConfig({
  description: 'CSMA-CA in the CAP. In guaranteed slots a frame goes out at once.',
  initial: 'idle',
  on: {
    'held.submitted': { guard: not(or(['paused', 'awaitingAck'])), actions: 'attempt' },
    'held.attempt': [
      { guard: not(and(['holding', or(['inCap', 'inGts'])])) },
      {
        guard: 'outOfAttempts',
        actions: ['noteMissingRetry', 'giveUp'],
      },
      {
        guard: and(['holdingData', 'stale', 'fix.dropStaleFrames']),
        actions: 'giveUp',
      },
      { guard: 'inGts', actions: 'transmit' },
      { guard: 'mayContend', target: '.backingOff', actions: ['resetCsma', 'startBackoff'] },
    ],
  },
  states: {
    idle: { description: 'No back-off is running.' },
    backingOff: {
      description: 'Waits a random number of units.',
      on: {
        'timer.backoff': [
          {
            guard: or(['inGts', 'asleep', and(['searching', 'holding', 'fix.requestsOnlyInCap'])]),
            target: 'idle',
          },
          { target: 'sensing' },
        ],
        'timer.sleep': { guard: not('listeningForBeacon'), target: 'idle', actions: 'cancelBackoff' },
      },
    },
    sensing: {
      description:
        'Slotted CSMA-CA needs two clear answers in a row. A radio that is not in RX ends the try.',
      entry: 'senseChannel',
      always: [
        { guard: and(['channelClear', 'mustSenseAgain']), target: 'backingOff', actions: 'waitOneUnit' },
        { guard: 'channelClear', target: 'idle', actions: 'transmit' },
        {
          guard: and(['channelBusy', 'backoffsLeft']),
          target: 'backingOff',
          actions: ['widenWindow', 'startBackoff'],
        },
        { guard: 'channelBusy', target: 'idle', actions: ['failAccess', 'attempt'] },
        { guard: 'radioSettling', target: 'backingOff', actions: 'waitForRadio' },
        { target: 'idle', actions: 'radioOn' },
      ],
    },
  },
});

const exchange = ieee802154Setup.createStateConfig({
  description: 'A frame that does not fit stays held, and costs no attempt.',
  initial: 'quiet',
  on: {
    'held.transmit': [
      { guard: or([not('holding'), and(['inGts', 'overrunsGts'])]) },
      { guard: and(['inCap', not('gtsFollowsCap'), 'overrunsCap']) },
      { guard: and(['inCap', 'gtsFollowsCap', 'overrunsGts', 'fix.fitTestForAll']) },
      { guard: 'heldIsBroadcast', actions: ['sendHeld', 'announceTransmission', 'timeBroadcast', 'pause'] },
      { target: '.awaitingAck', actions: ['sendHeld', 'announceTransmission'] },
    ],
  },
  states: {
    quiet: { description: 'No reply is expected.' },
    awaitingAck: {
      id: 'awaitingAck',
      description: 'A unicast frame has gone to the radio.',
      entry: 'startAckTimeout',
      exit: 'cancelAckTimeout',
      on: {
        'frame.ack': { guard: and(['unicast', 'holding']), target: 'quiet' },
        'timer.ack': { target: 'quiet', actions: ['noteMissedAck', 'attempt'] },
      },
    },
  },
});

const pause = ieee802154Setup.createStateConfig({
  description: 'The radio is busy with a beacon, an acknowledgement or a broadcast, or is waking.',
  initial: 'ready',
  states: {
    ready: { description: 'A new frame is attempted at once.', on: { 'pause.begun': 'paused' } },
    paused: {
      id: 'paused',
      description: 'Its end starts CSMA-CA afresh.',
      on: {
        'timer.pause': [
          { guard: 'awaitingAck', target: 'ready' },
          { target: 'ready', actions: 'attempt' },
        ],
        'held.attempt': { target: 'ready', actions: 'cancelPause' },
      },
    },
  },
});

export const sender = ieee802154Setup.createStateConfig({
  description: 'The same in both roles.',
  type: 'parallel',
  // Each timer is pending only in its own state. An acknowledgement can come when nothing is held any more.
  meta: { ignores: ['timer.backoff', 'timer.ack', 'timer.pause', 'frame.ack'] },
  states: { service, access, exchange, pause },
});
