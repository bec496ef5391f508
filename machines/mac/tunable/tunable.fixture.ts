// TunableMAC on node 1, in each of the states from which the tests start. Times are in ms.
import { air, dialogue } from '../../../src/dev/fixtures/dialogue.fixture.js';
import { tunableMac } from './index.js';

export { air };
export const BEACON = air(125);
/** The bench's packets have 20 bytes. */
export const DATA = air(20 + 9);
/** Listens for 10 ms and sleeps for 30, and sends no beacons. */
export const CYCLING = { dutyCycle: 0.25, beaconIntervalFraction: 0 };

export const command = (name, value) => ({ type: `macCommand.${name}`, value });

/** Has just started. */
export const idle = (parameters = {}, options = {}) =>
  dialogue(tunableMac, { parameters, ...options }).resetStopwatch();

/** Has just been given a packet, and found the channel busy. */
export const blocked = (...settings) =>
  idle(...settings)
    .setChannel('busy')
    .givePacket();

/** Has just heard a beacon. */
export const awaitingData = (...settings) => idle(...settings).hear('frame.beacon');

export const breakdownOf = (one) => one.finish()['TunableMAC packet breakdown'];
export const beaconsOf = (one) => one.at(1000).frames.filter(({ type }) => type === 'frame.beacon').length;
