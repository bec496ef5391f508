import { expect, test } from 'vitest';
import { defaultsOf, expectBound } from '../../../src/dev/fixtures/dialogue.fixture.js';
import { tMac } from './index.js';

test("the defaults are Castalia's, and what it lacks is off", () => {
  expect(defaultsOf(tMac)).toEqual({
    collectTraceInfo: false,
    printStateTransitions: false,
    macMaxPacketSize: 0,
    macPacketOverhead: 11,
    macBufferSize: 32,
    syncPacketSize: 11,
    ackPacketSize: 11,
    rtsPacketSize: 13,
    ctsPacketSize: 13,
    frameTime: 610,
    listenTimeout: 15,
    contentionPeriod: 10,
    waitTimeout: 5,
    resyncTime: 6,
    maxTxRetries: 2,
    allowSinkSync: true,
    useRtsCts: true,
    useFrts: false,
    conservativeTA: true,
    disableTAextension: false,
    collisionResolution: 1,
    phyDataRate: 250,
    phyFrameOverhead: 6,
    phyDelayForValidCS: 0.128,
    fullBufferPriority: false,
    priorityBufferFill: 0.75,
    priorityLostContentions: 2,
  });
});

test.each([
  ['resyncTime', 0.9, 1],
  ['frameTime', 0, 0.001],
  ['listenTimeout', 0, 0.001],
  ['phyDelayForValidCS', -0.1, 0.001],
  ['phyDataRate', 0, 1],
  ['contentionPeriod', -0.1, 0],
  ['waitTimeout', -0.1, 0],
  ['syncPacketSize', -1, 0],
  ['rtsPacketSize', -1, 0],
  ['ctsPacketSize', -1, 0],
  ['ackPacketSize', -1, 0],
])('%s cannot be %d, but can be %d', (...bound) => expectBound(tMac, ...bound));
