import { expect, test } from 'vitest';
import { defaultsOf, expectBound } from '../../../src/dev/fixtures/dialogue.fixture.js';
import { tunableMac } from './index.js';
import { blocked } from './tunable.fixture.js';

test("the defaults are Castalia's", () => {
  expect(defaultsOf(tunableMac)).toEqual({
    collectTraceInfo: false,
    printStateTransitions: false,
    dutyCycle: 1,
    listenInterval: 10,
    beaconIntervalFraction: 1,
    probTx: 1,
    numTx: 1,
    randomTxOffset: 0,
    reTxInterval: 0,
    backoffType: 1,
    backoffBaseValue: 16,
    CSMApersistance: 0,
    txAllPacketsInFreeChannel: true,
    sleepDuringBackoff: false,
    macMaxPacketSize: 0,
    macPacketOverhead: 9,
    beaconFrameSize: 125,
    macBufferSize: 32,
    phyDataRate: 250,
    phyFrameOverhead: 6,
    phyDelayForValidCS: 0.128,
  });
});

test.each([
  ['backoffType', -1, 0],
  ['backoffType', 4, 3],
  ['backoffBaseValue', -1, 0],
  ['listenInterval', -0.1, 0],
  ['randomTxOffset', -0.1, 0],
  ['reTxInterval', -0.1, 0],
  ['beaconFrameSize', -1, 0],
  ['phyDataRate', 0, 1],
])('%s cannot be %d, but can be %d', (...bound) => expectBound(tunableMac, ...bound));

test.each([
  ['listenInterval', { dutyCycle: 0.5, listenInterval: 0 }],
  ['backoffBaseValue', { backoffBaseValue: 0 }],
  ['phyDelayForValidCS', { CSMApersistance: 1, phyDelayForValidCS: 0 }],
])('%s 0 is refused where it would stop the clock', (name, parameters) => {
  expect(() => blocked(parameters).at(1)).toThrow(name);
});

test('a train without end is refused', () => {
  const one = blocked({ dutyCycle: 0.5, beaconFrameSize: 0, phyFrameOverhead: 0 }).setChannel('clear');
  expect(() => one.at(10)).toThrow('beaconFrameSize gives a train of Infinity beacons');
});
