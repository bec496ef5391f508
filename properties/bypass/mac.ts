import { bypassMac } from 'pirene/machines';
import { always, type PacketFromRouting, type Suite } from 'pirene/properties';
import { numberIn, when } from '../common.js';

const properties = [
  always({
    name: 'bypassSizesAddUp',
    description:
      'The bypass MAC numbers its frames 1, 2, 3 and so on, and adds exactly its header, within its limit.',
    of: bypassMac,
    memory: () => ({ frames: 0 }),
    holds: (moment, memory) =>
      when(moment.received('routing.packet'), () => {
        const bytes =
          (moment.event as PacketFromRouting).packet.bytes + numberIn(moment.module, 'macPacketOverhead');
        const limit = numberIn(moment.module, 'macMaxPacketSize');
        const [frame, ...more] = moment.frames();
        if (limit > 0 && bytes > limit) return frame === undefined;
        return more.length === 0 && frame?.bytes === bytes && frame.sequenceNumber === ++memory.frames;
      }),
  }),
];

export const bypassMacSuite: Suite = {
  of: bypassMac,
  properties,
  trials: { optional: { macMaxPacketSize: { from: 40, to: 140, step: 20 } } },
};
