import { and, not } from 'xstate';
import { createContext } from './context.js';
import { declaration } from './declaration.js';
import { radioSetup } from './setup.js';

const listening = radioSetup.createStateConfig({
  id: 'listening',
  description: 'RX: follows every signal on its carrier.',
  tags: 'rx',
  initial: 'hearing',
  on: { 'radioCommand.TX': '#toTx', 'radioCommand.SLEEP': '#toSleep' },
  states: {
    hearing: {
      description: 'Each begin and end puts all intact signals to a trial for bit errors.',
      on: {
        'signal.begin': [
          { guard: 'onOtherCarrier', actions: 'noteElsewhere' },
          { guard: 'belowSensitivity', actions: 'countAsTooWeak' },
          { guard: 'otherModulation', actions: 'countAsWrongModulation' },
          { actions: 'receiveSignal' },
        ],
        'signal.end': [
          { guard: 'unknownSignal', actions: 'forgetElsewhere' },
          { guard: 'alreadyLost', actions: 'endSignal' },
          { target: 'judging', actions: 'endFrame' },
        ],
      },
    },
    judging: {
      description: 'A frame has ended, and has had its last trial.',
      always: [
        { guard: 'frameIntact', target: 'hearing', actions: 'deliverFrame' },
        { guard: 'undisturbed', target: 'hearing', actions: 'countAsBitErrors' },
        { target: 'hearing', actions: 'countAsCollision' },
      ],
    },
  },
});

const changing = radioSetup.createStateConfig({
  description: 'A new command calls the change off, and starts afresh from the last state reached.',
  initial: 'toRx',
  states: {
    toRx: {
      description: 'On the way to RX.',
      tags: 'toRX',
      entry: 'startChangeToRx',
      on: {
        'timer.changed': { target: '#listening', actions: 'reachRx' },
        'radioCommand.TX': 'toTx',
        'radioCommand.SLEEP': 'toSleep',
      },
    },
    toTx: {
      id: 'toTx',
      description: 'On the way to TX.',
      tags: 'toTX',
      entry: 'startChangeToTx',
      on: {
        'timer.changed': [
          { guard: 'bufferEmpty', target: '#drained', actions: ['reachTx', 'leaveForRx'] },
          { target: '#transmitting', actions: ['reachTx', 'sendOldestFrame'] },
        ],
        'radioCommand.RX': 'toRx',
        'radioCommand.SLEEP': 'toSleep',
      },
    },
    toSleep: {
      id: 'toSleep',
      description: 'On the way to the sleep level.',
      tags: 'toSLEEP',
      entry: 'startChangeToSleep',
      on: {
        'timer.changed': { target: '#sleeping', actions: 'reachSleep' },
        'radioCommand.RX': 'toRx',
        'radioCommand.TX': 'toTx',
      },
    },
  },
});

const transmitting = radioSetup.createStateConfig({
  id: 'transmitting',
  description: 'TX: sends all it has, back to back.',
  tags: 'tx',
  initial: 'sending',
  states: {
    sending: {
      id: 'sending',
      description: 'A frame is on the air.',
      on: {
        'timer.frameSent': [
          { guard: and(['bufferEmpty', 'toSleepAfterwards']), target: 'drained', actions: 'leaveForSleep' },
          { guard: 'bufferEmpty', target: 'drained', actions: 'leaveForRx' },
          { actions: 'sendOldestFrame' },
        ],
      },
    },
    drained: {
      id: 'drained',
      description: 'Lasts no time, but lets the other events of this instant go first.',
      on: { 'leaveTx.RX': '#transceiver.changing.toRx', 'leaveTx.SLEEP': '#toSleep' },
    },
    stuck: { id: 'stuck', description: 'As in Castalia, a radio that starts in TX never leaves it.' },
  },
});

const transceiver = radioSetup.createStateConfig({
  id: 'transceiver',
  description: 'Outside RX, signals are tracked as lost.',
  initial: 'starting',
  on: {
    'signal.begin': [{ guard: 'onOtherCarrier', actions: 'noteElsewhere' }, { actions: 'missBegin' }],
    'signal.end': [{ guard: 'unknownSignal', actions: 'forgetElsewhere' }, { actions: 'missEnd' }],
    'mac.frame': [
      { guard: 'oversized', actions: 'dropUncounted' },
      { guard: 'bufferFull', actions: 'reportOverflow' },
      { actions: 'bufferFrame' },
    ],
  },
  states: {
    starting: {
      description: 'The parameter `state` decides.',
      always: [
        { guard: 'startsInRx', target: 'listening' },
        { guard: 'startsAsleep', target: 'sleeping' },
        { target: '#stuck' },
      ],
    },
    listening,
    changing,
    transmitting,
    sleeping: {
      id: 'sleeping',
      description: 'SLEEP: draws the power of its sleep level.',
      tags: 'sleep',
      on: { 'radioCommand.RX': 'changing.toRx', 'radioCommand.TX': '#toTx' },
    },
  },
});

const afterwards = radioSetup.createStateConfig({
  description: 'Where to go when the buffer is drained. A command that comes in TX is remembered here.',
  initial: 'thenListen',
  states: {
    thenListen: {
      description: 'To RX.',
      on: { 'radioCommand.SLEEP': { guard: 'transmitting', target: 'thenSleep' } },
    },
    thenSleep: {
      id: 'thenSleep',
      description: 'To SLEEP.',
      on: {
        'radioCommand.RX': { guard: 'transmitting', target: 'thenListen' },
        'timer.frameSent': { guard: 'bufferEmpty', target: 'thenListen' },
      },
    },
  },
});

const interrupts = radioSetup.createStateConfig({
  description:
    'Tells the MAC when the channel turns busy. An interrupt that is scheduled comes whatever happens.',
  initial: 'starting',
  on: { 'timer.interrupt': { actions: 'interruptMac' } },
  states: {
    starting: {
      description: 'The parameter `carrierSenseInterruptEnabled` decides.',
      always: [{ guard: 'startsWithInterrupts', target: 'enabled' }, { target: 'disabled' }],
    },
    disabled: { description: 'No interrupt is scheduled.', on: { 'radioCommand.interruptsOn': 'enabled' } },
    enabled: {
      description: 'Waits for a signal that is above the threshold all by itself.',
      on: {
        'signal.begin': { guard: and(['listening', 'aboveThreshold']), target: 'measuring' },
        'radioCommand.interruptsOff': 'disabled',
      },
    },
    measuring: {
      description: 'Checks whether the channel was clear until now.',
      entry: 'readRssi',
      always: [
        {
          guard: and(['rssiNotValidYet', 'clearBeforeSignal', 'fix.earlyInterrupts']),
          target: 'enabled',
          actions: 'scheduleInterrupt',
        },
        { guard: 'alreadyBusy', target: 'enabled' },
        { target: 'enabled', actions: 'scheduleInterrupt' },
      ],
    },
  },
});

export const machine = radioSetup.createMachine({
  id: declaration.name,
  context: ({ input }) => createContext(input),
  initial: 'off',
  states: {
    off: {
      description: 'The node has not started. Signals that begin now stay unknown.',
      tags: 'off',
      entry: 'powerUp',
      on: { 'node.start': { target: 'running', actions: 'noteNoise' } },
    },
    running: {
      description: 'Settings change at once, in any state.',
      type: 'parallel',
      states: { transceiver, afterwards, interrupts },
      on: {
        'radioCommand.mode': [
          { guard: 'lastReachedRx', actions: ['setMode', 'reportRxPower'] },
          { actions: 'setMode' },
        ],
        'radioCommand.txOutput': { actions: 'setTxLevel' },
        'radioCommand.sleepLevel': { actions: 'setSleepLevel' },
        'radioCommand.carrier': [
          { guard: and(['sameCarrier', 'hearsSignals', 'fix.followCarrier']) },
          {
            guard: and([not('sameCarrier'), 'powerIsAbout', 'fix.followCarrier']),
            actions: 'exchangeSignals',
          },
          { actions: 'retune' },
        ],
        'radioCommand.ccaThreshold': { actions: 'setThreshold' },
        // No encoding changes the air time or corrects an error.
        'radioCommand.encoding': {},
        'node.die': 'dead',
      },
    },
    dead: {
      description: 'The battery is empty. A frame that is on the air is still completed.',
      tags: 'dead',
      entry: 'traceDeath',
    },
  },
});
