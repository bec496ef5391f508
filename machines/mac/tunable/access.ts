// How a frame gets on the air, and how a node waits for one that beacons have announced.
import { and, not, or } from 'xstate';
import { tunableSetup } from './setup.js';

const attempting = tunableSetup.createStateConfig({
  id: 'attempting',
  description: 'Picks the next attempt, in no time.',
  initial: 'choosing',
  states: {
    choosing: {
      description: 'A head without attempts is finished, sent or not.',
      always: [
        { guard: 'attemptsLeft', target: 'tossing' },
        { target: 'nextFrame', actions: 'removeHead' },
      ],
    },
    nextFrame: {
      description: 'The head has been removed.',
      always: [
        { guard: 'bufferEmpty', target: '#idle', actions: 'resumeSchedule' },
        { target: 'choosing', actions: 'grantAttempts' },
      ],
    },
    tossing: {
      description: 'An attempt is taken with the chance `probTx`.',
      entry: 'drawAttempt',
      always: [{ guard: 'attemptTaken', target: '#contending' }, { target: '#contending.skipping' }],
    },
  },
});

const contending = tunableSetup.createStateConfig({
  id: 'contending',
  description: 'Waits for a clear channel. A beacon takes precedence.',
  initial: 'delaying',
  on: {
    'timer.assess': '.sensing',
    'frame.beacon': { target: '#awaitingData', actions: ['countBeacon', 'stopContending'] },
  },
  states: {
    delaying: { description: 'Waits out a random offset.', entry: 'startOffset' },
    skipping: {
      description: 'Lets an attempt pass.',
      entry: 'skipAttempt',
      on: { 'timer.attempt': '#attempting' },
    },
    sensing: {
      description: 'A sleeping radio answers "not valid", and is polled until it has woken.',
      entry: ['radioOn', 'senseChannel'],
      always: [
        { guard: and(['channelClear', 'persistent']), target: 'persisting' },
        { guard: 'channelClear', target: '#sending' },
        {
          guard: and(['channelBusy', not('persistent'), 'sleepsInBackoff']),
          target: 'backingOff',
          actions: ['startBackoff', 'radioOff'],
        },
        { guard: and(['channelBusy', not('persistent')]), target: 'backingOff', actions: 'startBackoff' },
        { target: 'polling' },
      ],
    },
    persisting: {
      description: 'A clear channel is taken with the chance `CSMApersistance`.',
      entry: 'drawPersistence',
      always: [{ guard: 'holdsBack', target: 'polling' }, { target: '#sending' }],
    },
    polling: { description: 'Senses again as soon as the radio can tell.', entry: 'startPoll' },
    backingOff: { description: 'Waits a random part of the window.' },
  },
});

const sending = tunableSetup.createStateConfig({
  id: 'sending',
  description: 'Has the channel. It runs a little ahead of the radio, which queues the frames.',
  entry: 'takeChannel',
  initial: 'announcing',
  on: { 'frame.beacon': { actions: ['countBeacon', 'countAsIgnored'] } },
  states: {
    announcing: {
      description: 'With a duty cycle, a train of beacons comes first.',
      always: [{ guard: 'beaconsLeft', target: 'train' }, { target: 'data' }],
    },
    train: {
      description: 'A beacon is on the air.',
      entry: 'sendBeacon',
      on: { 'timer.nextFrame': 'announcing' },
    },
    data: {
      description: 'A copy of the head goes to the radio.',
      entry: 'sendHead',
      always: [
        {
          guard: and(['sendsBursts', 'attemptsLeft', not('fix.spaceEveryCopy')]),
          target: 'burst',
          actions: 'paceBurst',
        },
        { guard: 'attemptsLeft', target: 'gap', actions: 'awaitEndOfSpacing' },
        {
          guard: and(['sendsBursts', or(['attemptsAreCertain', not('fix.spaceEveryCopy')])]),
          target: 'burst',
          actions: ['paceBurst', 'removeHead', 'grantAttempts'],
        },
        { target: 'gap', actions: 'awaitEndOfFrame' },
      ],
    },
    burst: {
      description: 'Further copies and frames follow without sensing, as long as there are any.',
      on: {
        'timer.nextFrame': [
          { guard: 'bufferEmpty', target: '#idle', actions: ['clearAttempts', 'resumeSchedule'] },
          { target: 'data' },
        ],
      },
    },
    gap: {
      description: 'The next copy or frame must contend again.',
      on: { 'timer.attempt': '#attempting' },
    },
  },
});

export const access = tunableSetup.createStateConfig({
  description: 'Packets are queued in every state.',
  initial: 'idle',
  // Each is pending only in the states that wait for it.
  meta: { ignores: ['timer.assess', 'timer.attempt', 'timer.nextFrame'] },
  on: {
    'routing.packet': [{ guard: 'bufferFull', actions: 'dropAsOverflow' }, { actions: 'enqueue' }],
  },
  states: {
    idle: {
      id: 'idle',
      description: 'The buffer is empty.',
      on: {
        'routing.packet': {
          guard: not('bufferFull'),
          target: 'attempting',
          actions: ['enqueue', 'suspendSchedule', 'grantAttempts'],
        },
        'frame.beacon': { target: 'awaitingData', actions: ['countBeacon', 'putOffSleep'] },
      },
    },
    attempting,
    contending,
    sending,
    awaitingData: {
      id: 'awaitingData',
      description:
        'Holds back its own frames until data comes, or for one sleeping period after the last beacon.',
      entry: 'startWaitForData',
      on: {
        'frame.beacon': { actions: ['countBeacon', 'startWaitForData'] },
        'frame.data': [
          { guard: 'forAnotherNode' },
          { guard: and(['hasDutyCycle', 'sendsBursts', 'fix.stayForBurst']), actions: 'waitForNextFrame' },
          { target: 'attempting', actions: 'stopWaitForData' },
        ],
        // Without attempts, this packet would be taken for one that is finished.
        'routing.packet': {
          guard: and(['bufferEmpty', not('bufferFull'), 'fix.keepPacketsWhileWaiting']),
          actions: ['enqueue', 'grantAttempts'],
        },
        'timer.attempt': 'attempting',
      },
    },
  },
});
