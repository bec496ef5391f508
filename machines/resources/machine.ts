import { eventAs, formatNumber, type ResourceEvent, type TimerEvent } from 'pirene/module';
import { setup } from 'xstate';
import { costSinceSettlement, createContext, spentEnergy, type Context } from './battery.js';
import { declaration, type Ports } from './declaration.js';

export const machine = setup({
  types: {
    input: {} as Ports,
    context: {} as Context,
    events: {} as ResourceEvent | TimerEvent<'settlement'> | { readonly type: 'run.end' },
  },
  guards: {
    hasBattery: ({ context }) => context.remaining > 0,
    batteryExhausted: ({ context }) => context.remaining <= costSinceSettlement(context),
  },
  actions: {
    settle: ({ context }) => {
      context.remaining -= costSinceSettlement(context);
      context.ports.trace?.(`Consumed ${formatNumber(spentEnergy(context))} J so far`);
    },
    startInterval: ({ context }) => {
      context.settledAt = context.ports.now;
      context.settlementTimer.set(context.settlementInterval);
    },
    notePower: ({ context, event }) => {
      const { milliwatts } = eventAs(event, 'radio.power');
      context.milliwatts = context.milliwatts - context.radioMilliwatts + milliwatts;
      context.radioMilliwatts = milliwatts;
    },
    announceDeath: ({ context }) => {
      context.remaining = 0;
      context.diedAt = context.ports.now;
      context.ports.trace?.('Out of energy');
      context.ports.announceDeath();
    },
  },
}).createMachine({
  id: declaration.name,
  context: ({ input }) => createContext(input),
  initial: 'off',
  states: {
    off: {
      description: 'The node has not started, and consumes nothing.',
      tags: 'off',
      on: {
        'radio.power': { actions: 'notePower' },
        'node.start': [
          { guard: 'hasBattery', target: 'powered', actions: 'startInterval' },
          { target: 'unmetered', actions: 'startInterval' },
        ],
      },
    },
    powered: {
      description: 'Settles the battery whenever the power changes, and at least once in each interval.',
      on: {
        'radio.power': [
          { guard: 'batteryExhausted', target: 'dead' },
          { actions: ['settle', 'startInterval', 'notePower'] },
        ],
        'timer.settlement': [
          { guard: 'batteryExhausted', target: 'dead' },
          { actions: ['settle', 'startInterval'] },
        ],
        'run.end': [{ guard: 'batteryExhausted', target: 'dead' }, { actions: ['settle', 'startInterval'] }],
      },
    },
    unmetered: { description: 'Without a battery, the node lives for ever and consumes nothing.' },
    dead: {
      description: 'As in Castalia, the timer fires once more, which can be the event that ends the run.',
      tags: 'dead',
      entry: ['announceDeath', 'startInterval'],
    },
  },
});
