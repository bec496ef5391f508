// Brings node 1 into the states from which tests start. Times are in µs from the start of the last beacon.
import { expect } from 'vitest';
import { staticGts802154 } from './index.js';
import { transcribed } from '../../../src/dev/fixtures/transcript.fixture.js';

// The 2.4 GHz PHY has symbols of 16 µs, two to a byte, and puts 6 bytes before each frame.
export const air = (bytes) => 32 * (6 + bytes);
export const UNIT = 20 * 16;
export const SLOT = 60 * 2 ** 4 * 16;
export const INTERVAL = 960 * 2 ** 6 * 16;
/** A unit, two turnarounds and an acknowledgement. */
export const ACK_WAIT = UNIT + 2 * 20 + air(6);
/** The bench's packet of 20 bytes, behind a header of 14. */
export const DATA = air(34);

/** With this, and a draw of 0, a frame goes out one unit after it has been handed over. */
export const UNSLOTTED = { enableSlottedCSMA: false };

export const device = (parameters = {}, { definition = staticGts802154, ...options } = {}) =>
  transcribed(definition, {
    parameters: { phyDataRate: 250, phyBitsPerSymbol: 4, ...parameters },
    ...options,
  });

/** It has just begun its first beacon. */
export const coordinator = (parameters = {}, options = {}) =>
  device({ isFFD: true, isPANCoordinator: true, ...parameters }, options);

/** A beacon ends now. */
export function beacon(one, { source = 0, gts = [], ...header } = {}) {
  const bytes = 12 + 3 * gts.length;
  const capSlots = gts.reduce((left, { length }) => left - length, 16);
  return one.callNow(air(bytes)).hear('frame.beacon', {
    source,
    bytes,
    header: { beaconOrder: 6, frameOrder: 4, number: 1, capSlots, gts, ...header },
  });
}

export const nextBeacon = (one, fields = {}) => beacon(one.at(INTERVAL + air(12)).forget(), fields);

export const ack = (one, header = {}, fields = {}) =>
  one.hear('frame.ack', { header: { dataNumber: 0, slotsGranted: 0, ...header }, ...fields });

/** It has just been admitted to PAN 0. */
export function joined(parameters, options, fields) {
  const one = beacon(device(parameters, options), fields).until('associationRequest');
  return ack(one.forget());
}

/** It has joined, has been granted the slots that it asks for, and has just heard the following beacon. */
export function member(parameters = {}, fields = {}, options = {}) {
  const one = joined(parameters, options);
  if (parameters.requestGTS) ack(one.until('gtsRequest'), { slotsGranted: parameters.requestGTS });
  expect(nextBeacon(one, fields).takeBounds()).toEqual([]);
  return one;
}

/** An unslotted member that has just begun to send its first data frame, at 10 ms. */
export function awaitingAck(parameters = {}, options = {}) {
  const one = member({ ...UNSLOTTED, ...parameters }, {}, options);
  expect(
    one
      .at(10_000 - UNIT)
      .givePacket()
      .at(10_000)
      .takeTimes('data'),
  ).toEqual([10_000]);
  return one.forget();
}
