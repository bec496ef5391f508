import { and, not } from 'xstate';
import { tunableSetup } from './setup.js';

export const delivery = tunableSetup.createStateConfig({
  description: 'Data is passed up whatever the other regions are doing.',
  on: {
    'frame.data': [
      { guard: 'forAnotherNode', actions: 'countAsForAnother' },
      { guard: and(['copyOfEarlierFrame', 'fix.filterCopies']), actions: 'countAsCopy' },
      { actions: 'passUp' },
    ],
    'frame.beacon': {
      guard: and(['radioAsleep', not('sending'), 'fix.wakeForLateBeacon']),
      actions: 'radioOn',
    },
    'frame.foreign': { actions: 'countAsForeign' },
    // Castalia does nothing about an overrun. Asking for the fix lets the run say that it has met one.
    'notice.radioBufferFull': { guard: not('fix.keepPace') },
  },
});
