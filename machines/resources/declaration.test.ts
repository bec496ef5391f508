import { expect, test } from 'vitest';
import { declared } from '../../src/dev/fixtures/rig.fixture.js';
import { resourceManager } from './index.js';
import { managing } from './resources.fixture.js';

test("the parameters are Castalia's", () => {
  expect(declared(resourceManager)).toEqual([
    ['collectTraceInfo', 'bool', false],
    ['ramSize', 'double', 0],
    ['flashSize', 'double', 0, 'unused'],
    ['flashWriteCost', 'double', 0, 'unused'],
    ['flashReadCost', 'double', 0, 'unused'],
    ['imageSize', 'double', 0, 'unused'],
    ['cpuPowerSpeedLevelNames', 'string', '', 'unused'],
    ['cpuPowerPerLevel', 'string', '', 'unused'],
    ['cpuSpeedPerLevel', 'string', '', 'unused'],
    ['cpuInitialPowerLevel', 'int', -1, 'unused'],
    ['sigmaCPUClockDrift', 'double', 0.00003],
    ['initialEnergy', 'double', 18720],
    ['baselineNodePower', 'double', 6],
    ['periodicEnergyCalculationInterval', 'double', 1000],
  ]);
});

test.each([
  ['baselineNodePower', -0.1, 0],
  ['periodicEnergyCalculationInterval', 0, 0.1],
])('a %s of %d is refused, and one of %d is not', (name, value, accepted) => {
  expect(() => managing({ [name]: accepted })).not.toThrow();
  expect(() => managing({ [name]: value })).toThrow(name);
});
