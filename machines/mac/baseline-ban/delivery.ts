import { and, not, or } from 'xstate';
import { banSetup } from './sensor-setup.js';

export const delivery = banSetup.createStateConfig({
  description: 'Passes up the data that the role acknowledges.',
  on: {
    'frame.data': [
      {
        guard: not(
          or([
            and(['isHub', 'forThisHub']),
            and([not('isHub'), 'forThisSensor', or([not('connected'), 'ofOwnHub'])]),
          ]),
        ),
      },
      { guard: and(['repeated', 'fix.filterRetransmissions']) },
      { actions: 'passUp' },
    ],
  },
});
