// What the coordinator of a PAN owes its devices.
import { times } from 'pirene/module';
import { always, type Property } from 'pirene/properties';
import { MOST_GTS, type Acknowledgement, type Beacon } from '../../../machines/mac/ieee802154/frames.js';
import { hasRoomFor } from '../../../machines/mac/ieee802154/superframe.js';
import { each, numberIn, radioCommands } from '../../common.js';
import { of } from './modules.js';

export const coordinatorProperties: Property[] = [
  always({
    name: 'beaconsKeepTime',
    description: 'A coordinator never sleeps, and sends a beacon with the next number in each interval.',
    of,
    given: ({ parameters }) => parameters.isPANCoordinator === true,
    memory: () => ({ due: undefined as number | undefined, number: 0 }),
    holds(moment, memory) {
      if (radioCommands(moment).includes('SLEEP')) return false;
      return each(moment.frames('frame.beacon'), ({ header }) => {
        const { number } = header as Beacon;
        const inTurn =
          memory.due === undefined || (memory.due === moment.now && number === (memory.number + 1) % 256);
        Object.assign(memory, {
          number,
          due: moment.now + times(moment.context.superframe.interval, moment.node.driftFactor),
        });
        return inTurn;
      });
    },
  }),
  always({
    name: 'slotsTileTheSuperframe',
    description:
      'Up to seven guaranteed slots of different owners follow a CAP of at least minCAPLength, without gaps.',
    of,
    holds: (moment) =>
      each(moment.frames('frame.beacon'), ({ header }) => {
        const { gts, capSlots, frameOrder } = header as Beacon;
        const [base, total] = [
          numberIn(moment.module, 'baseSlotDuration'),
          numberIn(moment.module, 'numSuperframeSlots'),
        ];
        const tiles = gts.every(
          ({ start, length }, at) => start + length === (gts[at - 1]?.start ?? total + 1),
        );
        const longEnough =
          gts.length === 0 || capSlots * base * 2 ** frameOrder >= numberIn(moment.module, 'minCAPLength');
        const distinct = new Set(gts.map(({ owner }) => owner)).size === gts.length;
        return (
          tiles &&
          longEnough &&
          distinct &&
          gts.length <= MOST_GTS &&
          capSlots + 1 === (gts.at(-1)?.start ?? total + 1)
        );
      }),
  }),
  always({
    name: 'requestsAreAnsweredAndKept',
    description:
      'A coordinator acknowledges each request at once. It grants slots if it has room, and the same ones again.',
    of,
    given: ({ parameters }) => parameters.isPANCoordinator === true,
    holds(moment) {
      const { heard, context } = moment;
      if (!heard?.type.endsWith('Request') || heard.destination !== moment.node.index) return undefined;
      const answer = moment.frames('frame.ack')[0]?.header as Acknowledgement | undefined;
      const asked = (heard.header as { slots: number } | undefined)?.slots;
      const granted = context.grants.find(({ owner }) => owner === heard.source)?.length;
      return (
        answer !== undefined &&
        (asked === undefined ||
          (answer.slotsGranted === (granted ?? 0) && (granted !== undefined || !hasRoomFor(context, asked))))
      );
    },
  }),
  always({
    name: 'slotsStayPut',
    description: 'Slots that a beacon has announced are in every later one, at the same place.',
    of,
    given: (module) => numberIn(module, 'minCAPLength') >= 1,
    memory: () => ({ announced: [] as Beacon['gts'] }),
    holds: (moment, memory) =>
      each(moment.frames('frame.beacon'), ({ header }) => {
        const [{ gts }, { announced }] = [header as Beacon, memory];
        memory.announced = gts;
        return announced.every(({ owner, start }, at) => gts[at]?.owner === owner && gts[at].start === start);
      }),
  }),
];
