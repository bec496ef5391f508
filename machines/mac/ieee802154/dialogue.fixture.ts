// Brings a node on a bench into the states from which tests start.
import { expect } from 'vitest';
import { bench } from '../../../src/api/testing/bench.js';
import { framesOf } from '../../../src/dev/fixtures/fixes.fixture.js';
import { staticGts802154 } from './index.js';

export const INTERVAL = 0.98304;
export const mac = (parameters = {}, fixes = '') =>
  bench(staticGts802154, { parameters: { phyDataRate: 250, phyBitsPerSymbol: 4, ...parameters }, fixes });
export const beacon = (one, gts = [], header = {}) =>
  one.hear('frame.beacon', {
    header: { beaconOrder: 6, frameOrder: 4, number: 1, capSlots: 16 - 2 * gts.length, gts, ...header },
  });
export const ack = (one, header = {}) =>
  one.hear('frame.ack', { header: { dataNumber: 0, slotsGranted: 0, ...header } });

export function associated(parameters, fixes, gts = []) {
  const one = beacon(mac(parameters, fixes), gts).advanceUntil('awaitingAck');
  expect(framesOf(one)).toEqual(['associationRequest']);
  expect(ack(one).module.isIn('associated')).toBe(true);
  return one;
}
