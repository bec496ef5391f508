import { expect, test } from 'vitest';
import { nearest, suggestOneOf } from './nearest.js';

const NAMES =
  `LineMobilityManager NoMobilityManager BypassRouting MultipathRingsRouting TMAC TunableMAC BypassMAC
  BaselineBANMac ThroughputTest packet_rate sim-time-limit xCoor field_x sin min GTS1`.split(/\s+/);

test.each([
  ['LineMobiltyManager', 'LineMobilityManager'],
  ['LienMobilityManager', 'LineMobilityManager'],
  ['linemobilitymanager', 'LineMobilityManager'],
  ['LineMobility', 'LineMobilityManager'],
  ['MultiPathRingRouting', 'MultipathRingsRouting'],
  ['TuneableMac', 'TunableMAC'],
  ['T-MAC', 'TMAC'],
  ['TMAK', 'TMAC'],
  ['TMAC ', 'TMAC'],
  ['BaselineBAN', 'BaselineBANMac'],
  ['packetRate', 'packet_rate'],
  ['sim time limit', 'sim-time-limit'],
  ['xCoord', 'xCoor'],
  ['sni', 'sin'],
])('%j is a slip for %s', (typed, meant) => {
  expect(nearest(typed, NAMES)).toBe(meant);
});

test.each([
  'HerdMobilityManager',
  'MyMobilityManager',
  'RandomMobilityManager',
  'GpsrRouting',
  'BasicRouting',
  'SMAC',
  'xmac',
  'TdmaMAC',
  'BridgeMAC',
  'packet_size',
  'field_w',
  'K_xCoor',
  'bin',
  'in',
  'GTS2',
])('%j is another name, and no slip', (typed) => {
  expect(nearest(typed, NAMES)).toBeUndefined();
});

test('thousands of choices are not all listed', () => {
  const choices = Array.from({ length: 5000 }, (_, at) => `p${at}`);
  expect(suggestOneOf('other', choices)).toMatch(/^Choose from: p0, p1, .*, p99 and 4900 more\.$/);
});
