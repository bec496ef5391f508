import { radio } from 'pirene/machines';
import type { Frame, FrameArrival, Transmission } from 'pirene/module';
import { always, sometimes, type Property } from 'pirene/properties';
import { signalsOf, type Signal } from '../../machines/radio/context.js';
import { HANDOVER } from '../../machines/radio/reception.js';
import { each, numberIn, when } from '../common.js';

interface OfSignal {
  readonly transmission: Transmission;
  readonly power: number;
}

const CONDITIONS: readonly Signal['condition'][] = ['intact', 'corrupted', 'lost'];

export const radioProperties: Property[] = [
  always({
    name: 'radioSendsInOrder',
    description:
      'Each frame that the radio accepts is sent in its turn or still waits, in a buffer that never overfills.',
    of: radio,
    memory: () => ({ waiting: [] as Frame[], overflows: 0 }),
    holds(moment, memory) {
      const {
        context: { buffer, counts },
        module,
      } = moment;
      const frame = moment.received<{ frame: Frame }>('mac.frame')?.frame;
      const limit = numberIn(module, 'maxPhyFrameSize');
      const oversized = frame && limit !== 0 && frame.bytes + numberIn(module, 'phyFrameOverhead') > limit;
      if (frame && !oversized && counts.overflows === memory.overflows) memory.waiting.push(frame);
      memory.overflows = counts.overflows;
      const inOrder = moment
        .sentAs<OfSignal>('transmission.begin')
        .every((begin) => begin.transmission.frame === memory.waiting.shift());
      return (
        inOrder &&
        buffer.length === memory.waiting.length &&
        buffer.length <= Math.max(0, numberIn(module, 'bufferSize'))
      );
    },
  }),
  always({
    name: 'oneFrameAtATime',
    description: "A radio's next frame never begins before its last has ended.",
    of: radio,
    memory: () => ({ busyUntil: 0 }),
    holds: ({ sent, now }, memory) =>
      each(
        sent.filter(({ event }) => event.type === 'transmission.end'),
        ({ time }) => {
          const wasFree = memory.busyUntil <= now;
          memory.busyUntil = time;
          return wasFree;
        },
      ),
  }),
  always({
    name: 'everySignalCountedOnce',
    description: 'Each signal on its carrier is in the breakdown once, or is still being received.',
    of: radio,
    memory: () => ({ begun: 0, retuned: false }),
    holds(moment, memory) {
      const { counts, carrier } = moment.context;
      if (moment.received<OfSignal>('signal.begin')?.transmission.carrier === carrier) memory.begun++;
      memory.retuned ||= moment.event.type === 'radioCommand.carrier';
      const failed =
        counts.bitErrors +
        counts.interference +
        counts.tooWeak +
        counts.notListening +
        counts.wrongModulation;
      const open = signalsOf(moment.context).filter(({ condition }) => condition !== 'lost').length;
      return when(
        !memory.retuned,
        () => memory.begun === counts.received + counts.receivedDespiteInterference + failed + open,
      );
    },
  }),
  always({
    name: 'halfDuplex',
    description:
      'A frame is delivered only if it was strong enough and the radio listened throughout, and 10 µs after its end.',
    of: radio,
    memory: () => new Set<Frame>(),
    holds(moment, heardSoFar) {
      const begin = moment.received<OfSignal>('signal.begin');
      if (begin && begin.power >= moment.context.mode.sensitivity) heardSoFar.add(begin.transmission.frame);
      if (!moment.module.hasTag('rx')) heardSoFar.clear();
      const delivered = moment.sent.filter(({ event }) => event.type.startsWith('frame.'));
      const holds = each(
        delivered,
        ({ event, time }) => heardSoFar.has((event as FrameArrival).frame) && time === moment.now + HANDOVER,
      );
      heardSoFar.delete(moment.received<OfSignal>('signal.end')?.transmission.frame as Frame);
      return holds;
    },
  }),
  always({
    name: 'signalsOnlyWorsen',
    description: 'A signal goes from intact to corrupted, or from either to lost, and never back.',
    of: radio,
    memory: () => new WeakMap<Signal, number>(),
    holds: ({ context }, ranks) =>
      each(signalsOf(context), (signal) => {
        const [before, rank] = [ranks.get(signal) ?? 0, CONDITIONS.indexOf(signal.condition)];
        ranks.set(signal, rank);
        return rank >= before;
      }),
  }),
  always({
    name: 'noInterferenceWithoutModel',
    description: 'Under the collision models 0 and 3, no frame is counted as having met interference.',
    of: radio,
    given: (module) => numberIn(module, 'collisionModel') % 3 === 0,
    memory: () => ({ modeChanged: false }),
    holds: ({ context: { counts }, event }, memory) =>
      when(
        !(memory.modeChanged ||= event.type === 'radioCommand.mode'),
        () => counts.interference + counts.receivedDespiteInterference === 0,
      ),
  }),
  always({
    name: 'radioTimersMatchState',
    description:
      'The timer of a change is pending exactly while changing, and that of a frame exactly while sending.',
    of: radio,
    holds: ({ module, context: { timers } }) =>
      when(
        module.running,
        () =>
          timers.changed.pending === module.isIn('changing') &&
          timers.frameSent.pending === module.isIn('sending'),
      ),
  }),
  always({
    name: 'powerMatchesState',
    description:
      'Listening, sleeping or sending, the radio has last reported the power of its mode, sleep level or TX level.',
    of: radio,
    memory: () => ({ reported: undefined as number | undefined }),
    holds(moment, memory) {
      const {
        module,
        context: { mode, sleepLevel, txLevel },
        event,
      } = moment;
      const levelChanged = event.type === 'radioCommand.sleepLevel' || event.type === 'radioCommand.txOutput';
      memory.reported = levelChanged
        ? undefined
        : (moment.sentAs<{ milliwatts: number }>('radio.power').at(-1)?.milliwatts ?? memory.reported);
      const setting = module.isIn('listening')
        ? mode
        : module.isIn('sleeping')
          ? sleepLevel
          : module.isIn('sending') && txLevel;
      return setting && memory.reported !== undefined ? memory.reported === setting.milliwatts : undefined;
    },
  }),
  sometimes({
    name: 'framesCollide',
    description: 'A frame is lost to interference.',
    of: radio,
    happens: ({ reports }) => reports.some(({ fate }) => fate === 'interference'),
  }),
];
