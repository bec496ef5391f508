import { expect, test } from 'vitest';
import { declared } from '../channel/rig.fixture.js';
import { resourceManager } from './index.js';
import { managing } from './resources.fixture.js';

test("the parameters are Castalia's", () => {
  expect(declared(resourceManager)).toEqual([
    ['collectTraceInfo', 'bool', false],
    ['ramSize', 'double', 0],
    ['flashSize', 'double', 0],
    ['flashWriteCost', 'double', 0],
    ['flashReadCost', 'double', 0],
    ['imageSize', 'double', 0],
    ['cpuPowerSpeedLevelNames', 'string', ''],
    ['cpuPowerPerLevel', 'string', ''],
    ['cpuSpeedPerLevel', 'string', ''],
    ['cpuInitialPowerLevel', 'int', -1],
    ['sigmaCPUClockDrift', 'double', 0.00003],
    ['initialEnergy', 'double', 18720],
    ['baselineNodePower', 'double', 6],
    ['periodicEnergyCalculationInterval', 'double', 1000],
  ]);
});

test.each([
  ['baselineNodePower', -1],
  ['periodicEnergyCalculationInterval', 0],
])('a %s of %d is refused', (name, value) => {
  expect(() => managing({ [name]: value })).toThrow(name);
});
