// The frames as the standard lays them out, for a capture file.
import { BROADCAST, type CaptureFormat, type Frame } from 'pirene/module';
import type { Context } from './context.js';
import type { Beacon, Ieee802154Frame } from './frames.js';

const LINK_TYPE_WITH_FCS = 195;
const LONGEST_FRAME = 127;

// The fields of the frame control.
const [BEACON, DATA, ACK, COMMAND] = [0, 1, 2, 3];
const [ACK_REQUEST, ONE_PAN, SHORT_DESTINATION, SHORT_SOURCE, LONG_SOURCE] = [
  1 << 5,
  1 << 6,
  2 << 10,
  2 << 14,
  3 << 14,
];
const [ASSOCIATION_REQUEST, GTS_REQUEST, ALLOCATE_ADDRESS, ALLOCATE_SLOTS] = [0x01, 0x09, 0x80, 0x20];
/** No protocol that Wireshark knows begins with this byte. */
const FILLER = 0x3f;

const short = (value: number): number[] => [value & 0xff, (value >> 8) & 0xff];
const long = (value: number): number[] => [...short(value), ...short(value >>> 16)];

export const capture: CaptureFormat<Context> = {
  linkType: LINK_TYPE_WITH_FCS,
  createEncoder() {
    const encoder = new Encoder();
    return (frame, { superframe }) => encoder.bytesOf(frame as Ieee802154Frame, superframe.pan);
  },
};

/** The model numbers only data frames, and the standard all that are acknowledged. */
class Encoder {
  private readonly numbers = new WeakMap<Frame, number>();
  private readonly lastNumberOf = new Map<number, number>();

  bytesOf(frame: Ieee802154Frame, pan: number): number[] {
    const fields = this.fieldsOf(frame, pan);
    return [...fields, ...short(checkSequence(fields))];
  }

  private fieldsOf(frame: Ieee802154Frame, pan: number): number[] {
    const [source, addressee] = [short(frame.source), [...short(pan), ...short(frame.destination)]];
    switch (frame.type) {
      case 'frame.beacon':
        return [
          ...short(BEACON | SHORT_SOURCE),
          frame.header.number,
          ...source,
          ...source,
          ...beaconFields(frame.header),
        ];
      case 'frame.ack':
        return [...short(ACK), this.lastNumberOf.get(frame.destination) ?? 0];
      case 'frame.associationRequest':
        return [
          ...short(COMMAND | ACK_REQUEST | SHORT_DESTINATION | LONG_SOURCE),
          this.numberOf(frame),
          ...addressee,
          ...short(BROADCAST),
          ...long(frame.source),
          ...long(0),
          ASSOCIATION_REQUEST,
          ALLOCATE_ADDRESS,
        ];
      case 'frame.gtsRequest':
        return [
          ...short(COMMAND | ACK_REQUEST | SHORT_SOURCE),
          this.numberOf(frame),
          ...short(pan),
          ...source,
          GTS_REQUEST,
          ALLOCATE_SLOTS | (frame.header.slots & 15),
        ];
      case 'frame.data': {
        const control =
          DATA |
          ONE_PAN |
          SHORT_DESTINATION |
          SHORT_SOURCE |
          (frame.destination === BROADCAST ? 0 : ACK_REQUEST);
        const header = [...short(control), this.numberOf(frame), ...addressee, ...source];
        return [
          ...header,
          ...Array<number>(Math.max(0, Math.min(frame.bytes, LONGEST_FRAME) - header.length - 2)).fill(
            FILLER,
          ),
        ];
      }
    }
  }

  /** A repeated frame keeps its number. */
  private numberOf(frame: Frame): number {
    const number = this.numbers.get(frame) ?? ((this.lastNumberOf.get(frame.source) ?? -1) + 1) % 256;
    this.numbers.set(frame, number);
    this.lastNumberOf.set(frame.source, number);
    return number;
  }
}

function beaconFields({ beaconOrder, frameOrder, capSlots, gts }: Beacon): number[] {
  const [isCoordinator, permitsAssociation, permitsGts, allUpwards, nothingPending] = [
    1 << 14,
    1 << 15,
    1 << 7,
    0,
    0,
  ];
  const superframe =
    beaconOrder | (frameOrder << 4) | (((capSlots - 1) & 15) << 8) | isCoordinator | permitsAssociation;
  const slots = gts.flatMap(({ owner, start, length }) => [
    ...short(owner),
    ((start - 1) & 15) | ((length & 15) << 4),
  ]);
  return [
    ...short(superframe),
    gts.length | permitsGts,
    ...(gts.length > 0 ? [allUpwards, ...slots] : []),
    nothingPending,
  ];
}

/** ITU-T's CRC-16, least significant bit first, from 0. */
function checkSequence(bytes: readonly number[]): number {
  let remainder = 0;
  for (const byte of bytes) {
    remainder ^= byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >> 1) ^ (remainder & 1 ? 0x8408 : 0);
  }
  return remainder;
}
