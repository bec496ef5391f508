// Brings a node on a bench into the states from which tests start.
import { expect } from 'vitest';
import { bench } from '../../../src/api/testing/bench.js';
import { framesOf } from '../../../src/dev/fixtures/fixes.fixture.js';
import { baselineBanMac } from './index.js';

export const mac = (parameters = {}, fixes = '') =>
  bench(baselineBanMac, { parameters: { phyDataRate: 1024, ...parameters }, fixes });
export const beacon = (one) =>
  one.hear('frame.beacon', { header: { hid: 0, nid: 255, slotMilliseconds: 10, slots: 32, rapSlots: 8 } });
export const fromHub = (one, type, header = {}) =>
  one.hear(type, { header: { ...one.context.address, ...header } });
export const toHub = (one, type, header = {}) => one.hear(type, { header: { hid: 1, nid: 3, ...header } });

/** A sensor that has just had this answer to its request. */
export function answered(parameters, fixes, answer) {
  const one = beacon(mac({ scheduledAccessLength: 2, ...parameters }, fixes)).advanceUntil('awaitingAck');
  fromHub(fromHub(one, 'frame.ack'), 'frame.assignment', { recipient: 1, answer });
  expect(framesOf(one)).toEqual(['request', 'ack']);
  return one;
}

export const atNextBeacon = (one) => beacon(one.advance(0.32 - one.now));

/** It has slots 12 and 13, and has just heard a beacon. */
export const connected = (parameters = {}, fixes = '') =>
  atNextBeacon(answered(parameters, fixes, { nid: 16, start: 12, end: 14 }));
