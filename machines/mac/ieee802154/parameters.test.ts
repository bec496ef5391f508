import { expect, test } from 'vitest';
import { beacon, coordinator, device, INTERVAL, joined, member, SLOT } from './dialogue.fixture.js';
import { basic802154, mac802154, staticGts802154 } from './index.js';

const CASTALIA = {
  collectTraceInfo: false,
  printStateTransitions: false,
  macMaxPacketSize: 142,
  macPacketOverhead: 14,
  macBufferSize: 32,
  isPANCoordinator: false,
  isFFD: false,
  beaconOrder: 6,
  frameOrder: 4,
  baseSlotDuration: 60,
  numSuperframeSlots: 16,
  minCAPLength: 440,
  enableSlottedCSMA: true,
  batteryLifeExtention: false,
  unitBackoffPeriod: 20,
  macMinBE: 5,
  macMaxBE: 7,
  macMaxCSMABackoffs: 4,
  macMaxFrameRetries: 2,
  maxLostBeacons: 4,
  guardTime: 1,
  phyDataRate: undefined,
  phyBitsPerSymbol: undefined,
  phyFrameOverhead: 6,
  phyDelayForValidCS: 0.128,
  phyDelaySleep2Tx: 0.2,
  phyDelayRx2Tx: 0.02,
};

test.each([
  ['Basic802154', basic802154, {}],
  ['StaticGTS802154', staticGts802154, { requestGTS: 0, gtsOnly: false }],
  ['Mac802154', mac802154, { requestGTS: 0, enableCAP: true, macMaxPacketSize: 0 }],
])("%s has Castalia's parameters and defaults", (name, definition, own) => {
  const defaults = Object.entries(definition.parameters).map(([key, declared]) => [key, declared.default]);
  expect([definition.name, Object.fromEntries(defaults)]).toStrictEqual([name, { ...CASTALIA, ...own }]);
});

test.each([
  [{}, 128, [142]],
  [{}, 129, []],
  [{ macMaxPacketSize: 50, macPacketOverhead: 9 }, 41, [50]],
  [{ macMaxPacketSize: 50, macPacketOverhead: 9 }, 42, []],
  [{ macMaxPacketSize: 0 }, 500, [514]],
])('with %j a packet of %i bytes makes frames of %j', (parameters, size, sizes) => {
  const one = coordinator(parameters).givePacket(-1, size).at(SLOT);
  expect(one.take('data').map(({ bytes }) => bytes)).toEqual(sizes);
});

test.each([
  ['macMinBE', 0, 1],
  ['macMinBE', 31, 30],
  ['macMaxBE', 0, 1],
  ['macMaxBE', 31, 30],
  ['unitBackoffPeriod', 0, 1],
  ['baseSlotDuration', 0, 1],
  ['numSuperframeSlots', 0, 1],
  ['phyBitsPerSymbol', 0, 1],
  ['phyDataRate', 0, 0.5],
  ['guardTime', -0.1, 0],
  ['phyDelaySleep2Tx', -0.1, 0],
  ['phyDelayRx2Tx', -0.1, 0],
  ['phyDelayForValidCS', -0.1, 0],
])('%s may not be %d, but may be %d', (name, bad, good) => {
  expect(() => device({ [name]: bad })).toThrow(name);
  expect(device({ [name]: good }).module.parameters[name]).toBe(good);
});

test.each([
  [{ isFFD: false }, /isPANCoordinator is true, but isFFD is not/],
  [{ beaconOrder: 15 }, /beaconOrder is 15/],
  [{ frameOrder: -1 }, /frameOrder gives SO = -1 and BO = 6/],
  [{ frameOrder: 7 }, /frameOrder gives SO = 7 and BO = 6/],
  [{ frameOrder: 5, beaconOrder: 4 }, /frameOrder gives SO = 5 and BO = 4/],
  [{ beaconOrder: 3 }, /beaconOrder gives SO = 4 and BO = 3/],
  [{ frameOrder: 0, beaconOrder: -1 }, /beaconOrder gives SO = 0 and BO = -1/],
])('a coordinator refuses %j, which a device ignores', (parameters, message) => {
  expect(() => coordinator(parameters)).toThrow(message);
  expect(device(parameters).module.running).toBe(true);
});

// The beacon lasts 576 µs, or 672 with an entry. At order 0 a slot lasts 960 µs, and the interval 15,360.
test.each([
  ['leave the CAP 0.000096', () => beacon(device({ baseSlotDuration: 30 }), { frameOrder: 0, capSlots: 1 })],
  ['go to sleep 0.000096', () => beacon(joined({ baseSlotDuration: 30 }), { frameOrder: 0, capSlots: 1 })],
  ['wake for a beacon 0.000216', () => beacon(device({ guardTime: 15 }), { frameOrder: 0, beaconOrder: 0 })],
  [
    'wake for a beacon 0.00264',
    () => member({ guardTime: 6 }, { frameOrder: 0, beaconOrder: 0 }).at(INTERVAL),
  ],
  [
    'wake for its slots 0.000212',
    () => member({ phyDelaySleep2Tx: 0.5 }, { frameOrder: 0, gts: [{ owner: 1, start: 2, length: 15 }] }),
  ],
])('a device stops the run if it would have to %s s ago', (what, dialogue) => {
  expect(dialogue).toThrow(`would have to ${what} s ago`);
});

test('a coordinator that would ask itself for slots without end stops the run', () => {
  const one = coordinator({ requestGTS: 1, macMaxFrameRetries: 0 });
  expect(() => one.givePacket().at(SLOT)).toThrow(/macMaxFrameRetries is 0/);
});
