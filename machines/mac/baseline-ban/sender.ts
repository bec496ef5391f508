// How one frame at a time gets across. The role's state gives the right to contend, to send freely, or neither.
import { and, not, or } from 'xstate';
import { senderSetup } from './sender-setup.js';

const preparing = senderSetup.createStateConfig({
  description: 'Picks a frame and a way to send it, in no time.',
  initial: 'reviewing',
  states: {
    reviewing: {
      description: 'A frame without tries is dropped.',
      always: [
        { guard: not('triesUsedUp'), target: 'taking' },
        { guard: 'neverFitted', target: 'taking', actions: 'dropAsNeverFitted' },
        { target: 'taking', actions: 'dropAsUnacknowledged' },
      ],
    },
    taking: {
      description: 'Management frames go before data.',
      always: [
        { guard: 'hasFrame', target: 'choosingAccess' },
        { guard: 'managementWaits', target: 'choosingAccess', actions: 'takeManagement' },
        { guard: and(['maySendData', 'dataWaits']), target: 'choosingAccess', actions: 'takeData' },
        { target: '#idle' },
      ],
    },
    choosingAccess: {
      description: 'A frame that cannot go now stays current, and loses no try.',
      always: [
        { guard: and(['mayContend', 'allowedInRap']), target: 'contending' },
        { guard: and(['mayContend', 'isHub', 'fix.hubDataInRap']), target: 'contending' },
        {
          guard: and(['mayContend', not('isHub'), not('hasSlots'), 'fix.rapWithoutSlots']),
          target: 'contending',
        },
        { guard: and(['maySendFreely', 'fits']), target: '#transmitting' },
        { target: '#idle' },
      ],
    },
    contending: {
      description: 'A back-off that was broken off goes on.',
      always: [
        { guard: 'backoffUnfinished', target: '#backingOff', actions: 'senseAtOnce' },
        { target: '#backingOff', actions: ['drawBackoff', 'senseAtOnce'] },
      ],
    },
  },
});

const exchange = senderSetup.createStateConfig({
  description: 'The next hop is ignored: sensors send to their hub, and a hub to all.',
  initial: 'idle',
  on: {
    'routing.packet': [
      { guard: 'queueFull', actions: 'dropAsOverflow' },
      { actions: ['enqueue', 'attempt'] },
    ],
    // One that comes after its time-out.
    'ack.taken': { guard: and(['frameWasSent', not('fix.matchAcks')]), actions: ['complete', 'attempt'] },
  },
  states: {
    idle: {
      id: 'idle',
      description: 'Waits for a frame, or for the right to send one.',
      on: {
        'sender.attempt': {
          guard: and([not('heldOff'), or(['mayContend', 'maySendFreely'])]),
          target: 'preparing',
        },
      },
    },
    preparing,
    backingOff: {
      id: 'backingOff',
      description: 'Counts clear steps down. It can run on beyond the random access period.',
      on: {
        'timer.backoffStep': [
          { guard: 'fits', target: 'sensing' },
          { target: 'idle', actions: 'loseTry' },
        ],
      },
    },
    sensing: {
      description: 'A busy channel freezes the count.',
      entry: 'senseChannel',
      always: [
        { guard: and(['channelClear', 'lastStep']), target: 'transmitting', actions: 'countDown' },
        { guard: 'channelClear', target: 'backingOff', actions: ['countDown', 'waitOneStep'] },
        { target: 'backingOff', actions: 'waitThreeSteps' },
      ],
    },
    transmitting: {
      id: 'transmitting',
      description: 'Everything but a post needs an acknowledgement.',
      always: [
        { guard: 'isPost', target: 'idle', actions: ['transmitPost', 'holdOff'] },
        { guard: not('isData'), target: 'awaitingAck' },
        {
          guard: and(['isForAll', 'fix.addressHubData']),
          target: 'idle',
          actions: ['countContention', 'transmitToAll', 'holdOff'],
        },
        { guard: 'mayContend', target: 'awaitingAck', actions: 'countContention' },
        { guard: 'wasPolled', target: 'awaitingAck', actions: 'countPoll' },
        { target: 'awaitingAck', actions: 'countContentionFree' },
      ],
    },
    awaitingAck: {
      id: 'awaitingAck',
      description: 'Any acknowledgement that the node accepts ends the wait.',
      entry: 'transmit',
      exit: 'cancelAckTimeout',
      on: {
        'ack.taken': [
          { guard: 'frameWasSent', target: 'idle', actions: ['complete', 'attempt'] },
          { target: 'idle' },
        ],
        'timer.ack': [
          {
            guard: 'wasLastTry',
            target: 'idle',
            actions: ['widenEverySecondTime', 'dropAsUnacknowledged', 'attempt'],
          },
          { target: 'idle', actions: ['widenEverySecondTime', 'attempt'] },
        ],
      },
    },
  },
});

const holdOff = senderSetup.createStateConfig({
  description: 'Keeps the sender back while a frame that needs no reply is on the air.',
  initial: 'clear',
  states: {
    clear: { description: 'Attempts may be made.', on: { 'sender.holdOff': 'heldOff' } },
    heldOff: {
      id: 'heldOff',
      description: 'They are put off.',
      on: { 'timer.holdOff': { target: 'clear', actions: 'attempt' } },
    },
  },
});

export const sender = senderSetup.createStateConfig({
  description: 'The same in both roles.',
  type: 'parallel',
  // Each is pending only in its own state.
  meta: { ignores: ['timer.backoffStep', 'timer.ack', 'timer.holdOff'] },
  states: { exchange, holdOff },
});
