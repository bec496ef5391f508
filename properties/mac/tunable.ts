import { tunableMac } from '../../machines/index.js';
import { backoffWindow, trainLength } from '../../machines/mac/tunable/tuning.js';
import { seconds, times } from '../../src/kernel/time.js';
import type { Frame } from '../../src/module/messages.js';
import { always, never, type Property } from '../../src/verify/property.js';
import { countUp, each, fatesIn, radioCommands, when } from '../common.js';

const BREAKDOWN = 'TunableMAC packet breakdown';

export const tunableMacProperties: Property[] = [
  always({
    name: 'oneAccessTimer',
    description:
      'No timer of the access is pending while idle, and exactly one otherwise. An idle node with a duty cycle keeps it.',
    of: tunableMac,
    holds: ({ module, context: { timers } }) =>
      when(module.running, () => {
        const pending = [timers.assess, timers.attempt, timers.nextFrame].filter(
          (timer) => timer.pending,
        ).length;
        const cycles = timers.sleep.pending || timers.wake.pending;
        return (
          pending === (module.isIn('idle') ? 0 : 1) &&
          (module.isIn('alwaysOn') ? !cycles : cycles || !module.isIn('idle'))
        );
      }),
  }),
  always({
    name: 'noFrameStranded',
    description: 'An idle node has no frame, and one that contends or sends beacons has one.',
    of: tunableMac,
    holds: ({ module, context: { buffer } }) =>
      module.isIn('idle')
        ? buffer.length === 0
        : when(module.isIn('contending', 'train', 'gap'), () => buffer.length > 0),
  }),
  always({
    name: 'everyAttemptIsUsed',
    description:
      'With probTx = 1, each frame that leaves the buffer has been sent exactly numTx times; it is never sent more often.',
    of: tunableMac,
    memory: () => new Map<unknown, number>(),
    holds(moment, copies) {
      const { numTx, probTx } = moment.context.tuning;
      if (moment.frames('frame.data').some(({ payload }) => countUp(copies, payload) > Math.max(0, numTx)))
        return false;
      const removed = fatesIn(moment).filter(({ fate }) => fate === 'sent' || fate === 'discarded');
      return each(probTx === 1 && numTx >= 1 ? removed : [], ({ packet }) => copies.get(packet) === numTx);
    },
  }),
  always({
    name: 'listensBeforeTalking',
    description:
      'Sending begins on a clear channel, with a whole train of beacons before the first data frame.',
    of: tunableMac,
    memory: () => ({ sending: false, beaconsDue: 0 }),
    holds(moment, memory) {
      const { ports, tuning, channel } = moment.context;
      const begins = !memory.sending || moment.event.type === 'timer.assess';
      if (begins) memory.beaconsDue = trainLength(ports, tuning);
      memory.sending = moment.module.isIn('sending');
      return each(moment.frames(), ({ type }: Frame) => {
        const inTurn = type === 'frame.beacon' ? memory.beaconsDue-- > 0 : memory.beaconsDue <= 0;
        return (
          inTurn &&
          radioCommands(moment).includes('TX') &&
          (!begins || (channel === 'clear' && moment.event.type === 'timer.assess'))
        );
      });
    },
  }),
  never({
    name: 'defersToBeacons',
    description: 'A node that awaits announced data sends nothing.',
    of: tunableMac,
    happens: (moment) => when(moment.module.isIn('awaitingData'), () => moment.frames().length > 0),
  }),
  always({
    name: 'backoffWithinWindow',
    description: 'A back-off is shorter than its window, and a persistent node never backs off.',
    of: tunableMac,
    holds: ({ module, node, now, event, context: { timers, tuning, busyAnswers, ports } }) =>
      when(
        module.running && module.isIn('backingOff') && event.type === 'timer.assess',
        () =>
          ports.parameters.CSMApersistance <= 0 &&
          timers.assess.time - now <= times(seconds(backoffWindow(tuning, busyAnswers)), node.driftFactor),
      ),
  }),
  always({
    name: 'scheduleYields',
    description:
      'The duty cycle runs only while the node is idle, and a node that awaits data has not put its radio to sleep.',
    of: tunableMac,
    memory: () => ({ lastCommand: 'RX' }),
    holds(moment, memory) {
      const {
        module,
        context: { timers },
      } = moment;
      memory.lastCommand = radioCommands(moment).at(-1) ?? memory.lastCommand;
      const deaf = module.isIn('awaitingData') && memory.lastCommand === 'SLEEP';
      return when(
        module.running && !module.isIn('idle'),
        () => !deaf && !timers.sleep.pending && !timers.wake.pending,
      );
    },
  }),
  never({
    name: 'alwaysOnNeverSleeps',
    description: 'Without a duty cycle or sleepDuringBackoff, the radio is never put to sleep.',
    of: tunableMac,
    given: ({ parameters }) => !parameters.sleepDuringBackoff,
    happens: (moment) => when(moment.module.isIn('alwaysOn'), () => radioCommands(moment).includes('SLEEP')),
  }),
  always({
    name: 'honestCounts',
    description:
      'The frames counted as sent are those given to the radio, and the radio has room for all of them.',
    of: tunableMac,
    given: ({ parameters }) => parameters.phyDataRate === 250,
    memory: () => ({ given: 0 }),
    holds(moment, memory) {
      const counted = ['sent beacons', 'sent data pkts', 'copies of sent data pkts'].map((label) =>
        moment.module.counted(BREAKDOWN, label),
      );
      memory.given += moment.frames().length;
      return (
        !moment.received('notice.radioBufferFull') &&
        counted.reduce((sum, count) => sum + count) === memory.given
      );
    },
  }),
];
