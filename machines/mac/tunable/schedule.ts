// When the radio of a node with nothing to do is awake.
import { and, not, or } from 'xstate';
import { tunableSetup } from './setup.js';

export const schedule = tunableSetup.createStateConfig({
  description: "The node's own cycle; nodes are not synchronised.",
  initial: 'starting',
  on: { 'macCommand.*': { guard: 'acceptableValue', actions: 'tune' } },
  states: {
    starting: {
      description: 'The parameter `dutyCycle` decides.',
      entry: 'radioOn',
      always: [
        { guard: 'hasDutyCycle', target: 'cycling', actions: 'timeListening' },
        { target: 'alwaysOn' },
      ],
    },
    alwaysOn: {
      description: 'Never sleeps by the clock.',
      meta: { ignores: ['timer.sleep', 'timer.wake'] },
      on: {
        'macCommand.dutyCycle': [
          {
            guard: and(['commandsDutyCycle', not('idle'), 'fix.dutyCommandsWait']),
            target: 'cycling.suspended',
            actions: 'tune',
          },
          { guard: 'commandsDutyCycle', target: 'cycling', actions: ['tune', 'timeListening'] },
        ],
      },
    },
    cycling: {
      description: 'Each access restarts the cycle with a whole sleeping period.',
      initial: 'listening',
      exit: ['cancelSleep', 'cancelWake'],
      on: {
        'timer.sleep': { target: '.sleeping', actions: ['radioOff', 'timeSleeping'] },
        'timer.wake': { target: '.listening', actions: ['radioOn', 'timeListening'] },
        'access.begun': { target: '.suspended', actions: ['cancelSleep', 'cancelWake'] },
        'access.ended': { target: '.listening', actions: 'sleepAtOnce' },
        'macCommand.dutyCycle': [
          { guard: 'commandsDutyCycle', actions: 'tune' },
          {
            guard: or(['idle', and([not('sending'), 'fix.dutyCommandsWait'])]),
            target: 'alwaysOn',
            actions: ['tune', 'radioOn'],
          },
          { target: 'alwaysOn', actions: 'tune' },
        ],
      },
      states: {
        listening: {
          description: 'Awake for `listenInterval`.',
          on: { 'access.deferred': { target: 'suspended', actions: 'cancelSleep' } },
        },
        sleeping: {
          description: 'Asleep for the rest of the cycle.',
          on: {
            'access.deferred': { guard: 'fix.wakeForLateBeacon', target: 'suspended', actions: 'cancelWake' },
          },
        },
        suspended: { description: 'The access region has the radio.' },
      },
    },
  },
});
