// When a node of IEEE 802.15.4 takes the channel.
import type { Frame } from 'pirene/module';
import { always, never, type Property } from 'pirene/properties';
import { exchangeTime, wouldOverrun } from '../../../machines/mac/ieee802154/held-frame.js';
import { after, each, isUnicastTo, numberIn, radioCommands, sets, when } from '../../common.js';
import { of } from './modules.js';

export const accessProperties: Property[] = [
  always({
    name: 'exchangesAreConfined',
    description:
      "By its sender's clock, a frame and the wait for its acknowledgement end within the CAP or the sender's own slots.",
    of,
    holds: (moment) =>
      each(
        moment.frames().filter((frame) => frame === moment.context.held),
        () => {
          const {
            ports,
            superframe: { origin, capEnd, gtsStart, gtsEnd },
          } = moment.context;
          const end = ports.clock + exchangeTime(moment.context) - origin;
          const ownEnd = moment.module.isIn('gts') || gtsStart === capEnd ? gtsEnd : capEnd;
          return !moment.module.isIn('asleep') && end <= ownEnd;
        },
      ),
  }),
  always({
    name: 'slotOnlyDataKeepsToSlots',
    description: 'With gtsOnly, data goes out only in guaranteed slots.',
    of,
    given: ({ context }) => context.policy.dataOnlyInSlots,
    holds: (moment) => each(moment.frames('frame.data'), () => moment.module.isIn('gts')),
  }),
  always({
    name: 'backoffIsBounded',
    description:
      'The exponent stays within its bounds, and one CSMA-CA meets at most macMaxCSMABackoffs + 1 busy answers.',
    of,
    holds: ({ module, context, now }) =>
      when(
        module.running && module.isIn('backingOff'),
        () =>
          context.timers.backoff.pending &&
          context.timers.backoff.time - now <=
            1.01 *
              Math.max(
                2 ** context.backoffExponent * context.timing.backoffUnit,
                context.timing.senseDelay,
              ) &&
          context.backoffExponent <= Math.max(numberIn(module, 'macMinBE'), numberIn(module, 'macMaxBE')) &&
          context.busyAnswers <= Math.max(0, numberIn(module, 'macMaxCSMABackoffs')),
      ),
  }),
  always({
    name: 'contendsOutsideItsSlots',
    description:
      'Outside its own slots, a node sends a held frame only at the end of a back-off, after as many clear answers in a row as its CSMA-CA needs.',
    of,
    memory: () => ({ clearAnswers: 0 }),
    holds(moment, memory) {
      const { module, context } = moment;
      const assessed = moment.received('timer.backoff') !== undefined;
      if (assessed)
        memory.clearAnswers = context.ports.assessChannel() === 'clear' ? memory.clearAnswers + 1 : 0;
      const sends = moment.frames().some((frame) => frame === context.held) && !module.isIn('gts');
      const enough = memory.clearAnswers >= (module.parameters.enableSlottedCSMA ? 2 : 1);
      if (sends) memory.clearAnswers = 0;
      return when(sends, () => assessed && enough);
    },
  }),
  always({
    name: 'busyChannelCostsABackoff',
    description:
      'A busy channel makes a node back off again, macMaxCSMABackoffs times, and then costs an attempt. A radio that cannot tell yet is asked again, and one that is not listening is woken.',
    of,
    memory: () => ({ busyAnswers: 0, accessFailures: 0, held: undefined as Frame | undefined }),
    holds(moment, memory) {
      const { module, context } = moment;
      const { busyAnswers, accessFailures, held } = memory;
      Object.assign(memory, {
        busyAnswers: context.busyAnswers,
        accessFailures: context.accessFailures,
        held: context.held,
      });
      if (!moment.received('timer.backoff') || !held || !moment.wasIn('cap', 'beaconing')) return undefined;
      switch (context.ports.assessChannel()) {
        case 'clear':
          return context.held === held && context.accessFailures === accessFailures;
        case 'busy':
          return busyAnswers < numberIn(module, 'macMaxCSMABackoffs')
            ? module.isIn('backingOff') && context.busyAnswers === busyAnswers + 1
            : context.held !== held || context.accessFailures === accessFailures + 1;
        case 'notValidYet':
          return sets(moment, 'backoff') === after(moment, context.timing.senseDelay);
        case 'notValid':
          return module.isIn('access.idle') && radioCommands(moment).includes('RX');
      }
    },
  }),
  never({
    name: 'neverIdleWithAFrame',
    description:
      'A node does not sit idle with a frame that may go now and fits, unless its radio was not listening when it last assessed the channel.',
    of,
    memory: () => ({ wasDeaf: false }),
    happens(moment, memory) {
      const { module, context } = moment;
      if (module.isIn('backingOff')) memory.wasDeaf = false;
      else if (moment.received('timer.backoff'))
        memory.wasDeaf = context.ports.assessChannel() === 'notValid';
      if (!module.running || !context.held || !module.isIn('cap', 'gts', 'beaconing')) return undefined;
      const { superframe, policy, held } = context;
      const inSlots = module.isIn('gts');
      const mayGo = inSlots || !(policy.dataOnlyInSlots && held.type === 'frame.data');
      const fits = !wouldOverrun(context, inSlots ? superframe.gtsEnd : superframe.capEnd);
      return when(
        mayGo && fits && !memory.wasDeaf,
        () => !module.isIn('backingOff', 'awaitingAck', 'paused'),
      );
    },
  }),
  always({
    name: 'waitsAreTimed',
    description:
      'A timer is pending exactly while a node backs off, awaits an acknowledgement or pauses. An acknowledgement ends the wait, and a node holds no frame that it has finished.',
    of,
    holds: (moment) => {
      const {
        module,
        context: { timers, held },
      } = moment;
      return when(
        module.running,
        () =>
          timers.backoff.pending === module.isIn('backingOff') &&
          timers.ack.pending === module.isIn('awaitingAck') &&
          timers.pause.pending === module.isIn('paused') &&
          (held !== undefined) === module.isIn('holding') &&
          !(
            isUnicastTo(moment, moment.heard, 'frame.ack') &&
            module.isIn('awaitingAck') &&
            moment.frames().length === 0 &&
            held
          ),
      );
    },
  }),
];
