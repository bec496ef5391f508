// What the node is doing: the main region of T-MAC's chart.
import { and, not } from 'xstate';
import { tMacSetup } from './setup.js';

const setup = tMacSetup.createStateConfig({
  id: 'setup',
  description: 'Listens for a schedule, and creates one if none comes.',
  on: {
    'node.start': [
      { guard: and(['sinkLeads', 'isSink']), actions: ['createSoon', 'enableInterrupts'] },
      { guard: 'sinkLeads', actions: ['waitForSink', 'enableInterrupts'] },
      { actions: ['waitBriefly', 'enableInterrupts'] },
    ],
    'timer.noScheduleHeard': { actions: 'createAtRandom' },
    // It replies without the timers of an exchange, which would end the setup.
    'frame.rts': {
      guard: and(['forThisNode', not(and(['reserved', 'fix.keepReservations'])), 'fix.stayInSetup']),
      actions: 'replyWithCts',
    },
    'frame.data': [
      { guard: and(['unicast', 'newFrame', 'fix.stayInSetup']), actions: ['passUp', 'replyWithAck'] },
      { guard: and(['unicast', 'fix.stayInSetup']), actions: 'replyWithAck' },
    ],
    'frame.*': { guard: and(['silencing', 'fix.stayInSetup']), actions: 'noteReservation' },
  },
});

const deciding = tMacSetup.createStateConfig({
  id: 'deciding',
  description: 'Chooses what to do next, in no time.',
  initial: 'resuming',
  states: {
    resuming: {
      description: 'Is the active period over, and may the node send?',
      always: [
        { guard: and(['periodOver', 'fixedPeriod']), target: '#asleep', actions: 'radioOff' },
        { guard: 'periodOver', target: '#beforeSleep' },
        {
          guard: and(['ownTurn', 'reserved', 'fix.keepReservations']),
          target: '#silent',
          actions: 'waitUntilFree',
        },
        { guard: 'ownTurn', target: 'choosingFrame', actions: 'drawDelay' },
        { target: '#silent' },
      ],
    },
    choosingFrame: {
      description: 'A SYNC goes before data.',
      always: [
        { guard: 'syncDue', target: '#sensing.forSync' },
        { guard: 'bufferEmpty', target: '#listening.idle' },
        { guard: 'outOfAttempts', target: 'givingUp' },
        { guard: 'headNeedsRts', target: '#sensing.forRts' },
        { target: '#sensing.forData' },
      ],
    },
    givingUp: {
      description: 'The frame is not kept for the next cycle.',
      entry: 'dropHead',
      always: 'choosingFrame',
    },
  },
});

const listening = tMacSetup.createStateConfig({
  id: 'listening',
  description: 'Awake, and not contending.',
  initial: 'idle',
  on: {
    'timer.cycle': '#deciding',
    'timer.deadline': { guard: 'checksBeforeSleep', target: '#beforeSleep' },
  },
  states: {
    idle: {
      description: 'Nothing to send. A packet that comes now waits for the next decision.',
      on: { 'channel.busy': { guard: 'yields', target: 'silent' } },
    },
    silent: {
      id: 'silent',
      description: "Has lost the channel, or is awake for a neighbour's schedule.",
      on: {
        'frame.sync': { guard: and(['wouldContend', 'fix.contendAfterBroadcasts']), target: '#deciding' },
        'frame.data': {
          guard: and(['broadcast', 'newFrame', 'wouldContend', 'fix.contendAfterBroadcasts']),
          target: '#deciding',
          actions: 'passUp',
        },
      },
    },
  },
});

const sensing = tMacSetup.createStateConfig({
  id: 'sensing',
  description: 'Waits, and then senses the channel.',
  initial: 'forSync',
  on: {
    'timer.assess': { actions: 'senseChannel' },
    'channel.busy': [{ guard: 'yields', target: '#silent' }, { target: '#deciding' }],
    'channel.notValidYet': { actions: 'senseShortly' },
    'channel.notValid': { actions: ['radioOn', 'senseShortly'] },
  },
  states: {
    forSync: {
      description: 'To announce the schedule.',
      entry: ['prepareSync', 'senseAfterDelay'],
      on: { 'channel.clear': { target: '#sending', actions: ['sendSync', 'markSyncSent'] } },
    },
    forRts: {
      id: 'forRts',
      description: 'To reserve the channel.',
      entry: 'senseAfterDelay',
      on: { 'channel.clear': '#awaiting.cts' },
    },
    forData: {
      description: 'To send without a reservation.',
      entry: 'senseAfterDelay',
      on: {
        'channel.clear': [
          { guard: 'headIsBroadcast', target: '#sending', actions: 'broadcastHead' },
          { target: '#awaiting.ack', actions: ['useAttempt', 'sendData'] },
        ],
      },
    },
    forFrts: {
      description: 'To tell the next hop that an RTS will follow this reservation. It tries once.',
      entry: 'senseShortly',
      on: { 'channel.clear': { target: '#silent', actions: 'sendFrts' }, 'channel.*': '#silent' },
    },
    beforeSleep: {
      id: 'beforeSleep',
      description: 'To be sure that nobody is sending.',
      entry: 'senseAtOnce',
      on: { 'channel.clear': { target: '#asleep', actions: ['radioOff', 'endTurn'] } },
    },
  },
});

const awaiting = tMacSetup.createStateConfig({
  id: 'awaiting',
  description: 'In an exchange. If the reply does not come, timer.exchange ends it.',
  initial: 'cts',
  states: {
    cts: {
      description: 'Has sent an RTS.',
      entry: ['useAttempt', 'sendRts'],
      on: {
        'frame.cts': [
          {
            guard: and(['forThisNode', 'fromNextHop', 'usesFrts']),
            target: 'ack',
            actions: 'sendFillerAndData',
          },
          { guard: and(['forThisNode', 'fromNextHop']), target: 'ack', actions: 'sendData' },
          { guard: 'forThisNode', target: '#deciding' },
        ],
        // The next hop has claimed priority: the node was refused, not unheard.
        'frame.rts': {
          guard: and(['usesPriority', 'overheard', 'fromNextHop']),
          target: '#overhearing',
          actions: 'refundAttempt',
        },
      },
    },
    data: { description: 'Has answered an RTS.', entry: 'sendCts' },
    ack: {
      description: 'Has sent unicast data.',
      on: {
        'frame.ack': {
          guard: and(['forThisNode', 'fromNextHop']),
          target: '#deciding',
          actions: ['stopWaiting', 'completeHead'],
        },
      },
    },
  },
});

export const activity = tMacSetup.createStateConfig({
  description: 'A frame is answered in any state, even in the middle of another exchange.',
  initial: 'setup',
  // These timers outlive the states that set them, and only a state that has sensed the channel gets an answer.
  meta: { ignores: ['timer.noScheduleHeard', 'timer.assess', 'channel.*'] },
  on: {
    'routing.packet': [{ guard: 'bufferFull', actions: 'dropAsOverflow' }, { actions: 'enqueue' }],
    'notice.carrierSensed': { actions: 'takeAsBusy' },
    'schedule.adopted': '.deciding',
    'timer.exchange': '.deciding',
    'timer.deadline': [
      { guard: 'checksBeforeSleep', actions: 'extendActivePeriod' },
      { target: '.asleep', actions: ['radioOff', 'endTurn'] },
    ],
    'frame.rts': [
      { guard: and(['forThisNode', 'reserved', 'fix.keepReservations']) },
      { guard: and(['forThisNode', 'claimsPriority', 'eager']), target: '.awaiting.cts' },
      { guard: 'forThisNode', target: '.awaiting.data' },
    ],
    'frame.cts': {
      guard: and(['shouldWarnNextHop', 'eager']),
      target: '.sensing.forFrts',
      actions: ['waitOutReservation', 'stayAwakeThrough'],
    },
    'frame.data': [
      { guard: and(['unicast', 'newFrame']), target: '.sending', actions: ['passUp', 'sendAck'] },
      { guard: 'unicast', target: '.sending', actions: 'sendAck' },
      { guard: and(['forThisNode', 'newFrame']), actions: 'passUp' },
    ],
    'frame.frts': [{ guard: 'overheard' }, { target: '.overhearing' }],
    'frame.foreign': {},
    'frame.*': { guard: 'overheard', target: '.overhearing' },
  },
  states: {
    setup,
    asleep: {
      id: 'asleep',
      description: 'Until the next cycle of any schedule that it knows.',
      on: {
        'timer.cycle': { target: 'deciding', actions: 'radioOn' },
        'timer.secondaryCycle': { target: 'deciding', actions: 'radioOn' },
        'frame.*': { guard: and(['silencing', 'fix.deafWhileAsleep']), actions: 'noteReservation' },
        'timer.deadline': { guard: 'checksBeforeSleep', target: '#beforeSleep' },
      },
    },
    deciding,
    listening,
    sensing,
    sending: {
      id: 'sending',
      description: 'A frame that needs no reply is on the air.',
      on: { 'channel.busy': { guard: 'yields', target: '#silent' } },
    },
    awaiting,
    overhearing: {
      id: 'overhearing',
      description: "Has heard part of another node's exchange.",
      always: [
        {
          guard: 'awaitsReservation',
          target: '#silent',
          actions: ['waitOutReservation', 'stayAwakeThrough'],
        },
        { target: '#silent', actions: 'stayAwakeThrough' },
      ],
    },
  },
});
