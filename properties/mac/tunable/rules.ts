import { tunableMac } from 'pirene/machines';
import { seconds, times, type Frame, type NetworkPacket } from 'pirene/module';
import { always, leadsTo, never, type Property } from 'pirene/properties';
import {
  airTime,
  backoffWindow,
  changeBy,
  isDutyCycle,
  sleepPeriod,
  trainLength,
  type Tuning,
} from '../../../machines/mac/tunable/tuning.js';
import { countUp, each, fatesIn, passedUp, radioCommands, sets, when } from '../../common.js';
import { isUndisturbed, knowsItsRadio, sendersIn } from '../../conditions.js';

const BREAKDOWN = 'TunableMAC packet breakdown';

export const properties: Property[] = [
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
    memory: () => new WeakMap<NetworkPacket, number>(),
    holds(moment, copies) {
      const { numTx, probTx } = moment.context.tuning;
      if (
        moment
          .frames('frame.data')
          .some(({ payload }) => countUp(copies, payload as NetworkPacket) > Math.max(0, numTx))
      )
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
          timers.assess.time <= now + times(seconds(backoffWindow(tuning, busyAnswers)), node.driftFactor),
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
  leadsTo({
    name: 'rendezvous',
    description:
      'With one sender, no losses, a whole train and a listening period that holds two beacons, each data frame is received.',
    of: tunableMac,
    shared: true,
    given: ({ context: { ports, tuning } }, network) =>
      isUndisturbed(network) &&
      sendersIn(network).length === 1 &&
      tuning.beaconFraction >= 1 &&
      tuning.listen > 2 * airTime(ports, ports.parameters.beaconFrameSize) + 0.001,
    trigger: (moment) => moment.frames('frame.data'),
    response: ({ heard, context }) => (heard && context.ports.isAddressee(heard) ? [heard] : []),
    within: () => seconds(0.5),
  }),
  always({
    name: 'keepsItsCycle',
    description:
      'A cycling node listens and sleeps in turn, each for its period, and an idle one has its radio as the cycle says.',
    of: tunableMac,
    memory: () => ({ lastCommand: 'RX' }),
    holds(moment, memory) {
      const { module, node, now, context } = moment;
      const dueAfter = (period: number): number => now + times(seconds(period), node.driftFactor);
      memory.lastCommand = radioCommands(moment).at(-1) ?? memory.lastCommand;
      if (moment.received('timer.wake'))
        return memory.lastCommand === 'RX' && context.timers.sleep.time === dueAfter(context.tuning.listen);
      if (moment.received('timer.sleep'))
        return (
          memory.lastCommand === 'SLEEP' && context.timers.wake.time === dueAfter(sleepPeriod(context.tuning))
        );
      return when(module.running && module.isIn('idle'), () =>
        module.isIn('alwaysOn')
          ? !isDutyCycle(context.tuning.dutyCycle)
          : isDutyCycle(context.tuning.dutyCycle) && !module.isIn('suspended'),
      );
    },
  }),
  always({
    name: 'everyFrameIsCounted',
    description:
      'Each packet given and each frame heard is in the breakdown, and new data for the node is passed up.',
    of: tunableMac,
    memory: () => ({ given: 0, beacons: 0, data: 0, seen: new WeakSet<Frame>() }),
    holds(moment, memory) {
      const { heard, module, context } = moment;
      const counted = (...labels: string[]): number =>
        labels.reduce((sum, label) => sum + module.counted(BREAKDOWN, label), 0);
      if (moment.received('routing.packet') && fatesIn(moment)[0]?.fate !== 'oversized')
        return ++memory.given === counted('Received from App');
      if (!heard) return undefined;
      if (heard.type === 'frame.beacon') return ++memory.beacons === counted('received beacons');
      const isDue = context.ports.isAddressee(heard) && !memory.seen.has(heard);
      memory.seen.add(heard);
      return (
        ++memory.data === counted('received data pkts', 'filtered, other dest', 'filtered, copy') &&
        (!isDue || passedUp(moment).length === 1)
      );
    },
  }),
  always({
    name: 'followsItsAccessRule',
    description:
      'A beacon makes a node that is not sending wait for data. A busy channel is polled if the node is persistent, and else backed off from, asleep if so set.',
    of: tunableMac,
    holds(moment) {
      const {
        module,
        context: {
          channel,
          tuning,
          ports: { parameters },
        },
      } = moment;
      if (moment.heard?.type === 'frame.beacon') return module.isIn('awaitingData', 'sending');
      if (!moment.received('timer.assess')) return undefined;
      if (channel === 'clear')
        return (
          module.isIn('sending') ||
          (parameters.CSMApersistance > 0 && parameters.CSMApersistance < 1 && module.isIn('polling'))
        );
      if (channel !== 'busy' || parameters.CSMApersistance > 0) return module.isIn('polling');
      const sleeps = isDutyCycle(tuning.dutyCycle) || parameters.sleepDuringBackoff;
      return module.isIn('backingOff') && radioCommands(moment).includes('SLEEP') === sleeps;
    },
  }),
  always({
    name: 'obeysCommands',
    description: 'A command with an acceptable value takes effect.',
    of: tunableMac,
    holds(moment) {
      const command = moment.received<{ value: number }>('macCommand.');
      const { tuning } = moment.context;
      return (
        command &&
        Object.entries(changeBy(command.type, command.value, tuning) ?? {}).every(
          ([name, value]) => tuning[name as keyof Tuning] === value,
        )
      );
    },
  }),
  always({
    name: 'honestCounts',
    description:
      'The frames counted as sent are those given to the radio, and the radio has room for all of them.',
    of: tunableMac,
    given: knowsItsRadio,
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
  always({
    name: 'onlyItsDataEndsTheWait',
    description:
      'Data for another node leaves the wait for announced data as it is. Data for this one ends or renews it.',
    of: tunableMac,
    holds(moment) {
      const { heard, module, context } = moment;
      if (heard?.type !== 'frame.data' || !moment.wasIn('awaitingData')) return undefined;
      const isUnchanged = module.isIn('awaitingData') && sets(moment, 'attempt') === undefined;
      return isUnchanged !== context.ports.isAddressee(heard);
    },
  }),
  always({
    name: 'burstsOnlyIfAllowed',
    description:
      'Without txAllPacketsInFreeChannel each data frame contends. With it, a frame that is sent once and for certain keeps the channel.',
    of: tunableMac,
    holds(moment) {
      const { module, context } = moment;
      if (moment.frames('frame.data').length === 0) return undefined;
      if (!module.parameters.txAllPacketsInFreeChannel) return module.isIn('gap');
      return when(context.tuning.numTx === 1 && context.tuning.probTx >= 1, () => module.isIn('burst'));
    },
  }),
];
