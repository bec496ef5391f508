// Brings node 1 into the states from which tests start. Times are in µs from the start of the last period.
import { expect } from 'vitest';
import { transcribed } from '../../../src/dev/fixtures/transcript.fixture.js';
import { baselineBanMac } from './index.js';

// At 1000 kbit/s a byte takes 8 µs, and the PHY puts 6 before each frame.
export const air = (bytes) => 8 * (6 + bytes);
export const GAP = 30;
export const STEP = 360;
export const SLOT = 10_000;
export const GUARD = SLOT / 10;
export const PERIOD = 32 * SLOT;
export const RAP_END = 8 * SLOT;
/** When a sensor has the beacon. */
export const BEACON_END = air(24) + GAP;
/** The bench's packet of 20 bytes, behind a header of 7. */
export const DATA = air(27);
/** How long a node stays silent from the start of an acknowledgement or a post. */
export const HOLD_OFF = air(7) + 2 * GAP;
/** 264 µs of data, two gaps and 104 µs of acknowledgement, stretched by 1 in 10,000. */
export const ACK_WAIT = 428.0428;

/** Slots count from 1. */
export const startOf = (slot) => (slot - 1) * SLOT;

const node = (parameters, options) =>
  transcribed(baselineBanMac, { parameters: { phyDataRate: 1000, ...parameters }, ...options });

/** It asks for two slots, and its temporary NID is 3. Later draws are 0, which sends a frame at once. */
export const sensor = (parameters = {}, options = {}) =>
  node({ scheduledAccessLength: 2, ...parameters }, { draws: [2], ...options });

export const fromHub = (one, type, header = {}) => one.hear(type, { header: { hid: 0, nid: 16, ...header } });

export const beacon = (one, header = {}) =>
  fromHub(one.callNow(BEACON_END), 'frame.beacon', {
    nid: 255,
    slotMilliseconds: 10,
    slots: 32,
    rapSlots: 8,
    ...header,
  });

export const nextBeacon = (one, header = {}) => beacon(one.at(PERIOD + BEACON_END).forget(), header);

export const assign = (one, answer, header = {}) =>
  fromHub(one, 'frame.assignment', { nid: 3, recipient: 1, answer, ...header });

/** A sensor that has just had this answer to its request. */
export function answered(answer, parameters = {}, options = {}) {
  const one = assign(fromHub(beacon(sensor(parameters, options)), 'frame.ack', { nid: 3 }), answer);
  expect(one.takeLog().map(([, name]) => name)).toEqual(['request', 'ack']);
  return one;
}

/** It has NID 16 and slots 12 and 13, unless told otherwise, and has just heard the following beacon. */
export const connected = (parameters = {}, { start = 12, end = 14, period = {}, ...options } = {}) =>
  nextBeacon(answered({ nid: 16, start, end }, parameters, options), period);

/** A connected sensor that has just begun to send its first data frame, at 1 ms. */
export function awaitingAck(parameters = {}, options = {}) {
  const one = connected(parameters, options).at(1000).givePacket();
  expect(one.takeTimes('data')).toEqual([1000]);
  return one.forget();
}

/** It has just begun its first beacon. */
export const hub = (parameters = {}, options = {}) => node({ isHub: true, ...parameters }, options);

export const toHub = (one, type, header = {}, source = 0) =>
  one.hear(type, { source, header: { hid: 1, nid: 3, ...header } });

/** A node asks a hub for slots and acknowledges the assignment, which this returns. */
export function request(one, source, slots) {
  const [assignment] = toHub(one.forget(), 'frame.request', { slots }, source)
    .until('assignment')
    .take('assignment');
  toHub(one, 'frame.ack', {}, source);
  return assignment;
}

/** A hub at the start of its second period. Its sensors have so many slots, and NIDs from 16 that are their node numbers too. */
export function hubWith(lengths, parameters = {}, options = {}) {
  const one = hub(parameters, options).at(1000);
  lengths.forEach((slots, index) => request(one, 16 + index, slots));
  return one.until('beacon').callNow(0).forget();
}

export const dataFrom = (one, nid, moreData) => toHub(one, 'frame.data', { nid, moreData }, nid);
