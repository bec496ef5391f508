import { expect, test } from 'vitest';
import { beacon, connected, hub, sensor } from './dialogue.fixture.js';
import { baselineBanMac } from './index.js';

test("the parameters and their defaults are Castalia's", () => {
  const defaults = Object.entries(baselineBanMac.parameters).map(([key, declared]) => [
    key,
    declared.default,
  ]);
  expect(baselineBanMac.name).toBe('BaselineBANMac');
  expect(Object.fromEntries(defaults)).toStrictEqual({
    collectTraceInfo: false,
    macMaxPacketSize: 1000,
    macBufferSize: 32,
    macPacketOverhead: 7,
    isHub: false,
    allocationSlotLength: 10,
    beaconPeriodLength: 32,
    RAP1Length: 8,
    scheduledAccessLength: 0,
    scheduledAccessPeriod: 1,
    enableRAP: true,
    maxPacketTries: 2,
    contentionSlotLength: 0.36,
    enhanceGuardTime: false,
    enhanceMoreData: false,
    pollingEnabled: false,
    naivePollingScheme: false,
    pTIFS: 0.03,
    pTimeSleepToTX: 0.2,
    phyLayerOverhead: 6,
    phyDataRate: undefined,
    mClockAccuracy: 0.0001,
  });
});

test.each([
  [{}, 993, [1000]],
  [{}, 994, []],
  [{ macMaxPacketSize: 50, macPacketOverhead: 9 }, 41, [50]],
  [{ macMaxPacketSize: 50, macPacketOverhead: 9 }, 42, []],
])('with %j a packet of %i bytes makes frames of %j', (parameters, size, sizes) => {
  expect(
    connected(parameters)
      .givePacket(0, size)
      .take('data')
      .map(({ bytes }) => bytes),
  ).toEqual(sizes);
});

test.each(['allocationSlotLength', 'contentionSlotLength', 'pTIFS', 'pTimeSleepToTX'])(
  '%s may be 0, but not less',
  (name) => {
    expect(() => sensor({ [name]: -0.1 })).toThrow(name);
    expect(sensor({ [name]: 0 }).module.running).toBe(true);
  },
);

test.each(['allocationSlotLength', 'beaconPeriodLength', 'RAP1Length'])(
  'a hub needs a %s of at least 1, and a sensor does not',
  (name) => {
    expect(() => hub({ [name]: 0 })).toThrow(`${name} must be at least 1`);
    expect([hub({ [name]: 1 }), sensor({ [name]: 0 })].map(({ module }) => module.running)).toEqual([
      true,
      true,
    ]);
  },
);

test.each([-1, 8, 1.5])('there is no priority %d', (priority) => {
  expect(() => sensor({}, { application: { priority } })).toThrow(`has no priority ${priority}`);
});

// A beacon is 240 bits long, and followed by a gap.
test.each([
  [{ mClockAccuracy: 0 }, { mClockAccuracy: 1e-6 }, 'mClockAccuracy must be above 0'],
  [{ pTIFS: 1.001 }, { pTIFS: 1 }, 'pTIFS exceeds the guard time'],
  [{ phyDataRate: 3 }, { phyDataRate: 3.01 }, 'has a beacon that outlasts the random access period'],
])('at its first beacon a sensor refuses %j, but not %j', (bad, good, message) => {
  expect(() => beacon(sensor(bad))).toThrow(message);
  expect(beacon(sensor(good)).outputs()['Beacons received']).toEqual({ '': 1 });
});

test('a connected sensor refuses a scheduledAccessPeriod of 0', () => {
  expect(() => connected({ scheduledAccessPeriod: 0 })).toThrow('scheduledAccessPeriod must be at least 1');
});
