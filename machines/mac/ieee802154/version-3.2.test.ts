// Mac802154 is StaticGTS802154 under the names of Castalia 3.2.
import { expect, test } from 'vitest';
import { framesOf } from '../../../src/dev/fixtures/fixes.fixture.js';
import { simulate } from '../../../src/dev/fixtures/simulate.fixture.js';
import {
  ack,
  air,
  awaitingAck,
  coordinator,
  INTERVAL,
  member,
  SLOT,
  UNIT,
  UNSLOTTED,
} from './dialogue.fixture.js';
import { mac802154 } from './index.js';

const ALIAS = { definition: mac802154 };

test.each([
  [true, air(15) + UNIT],
  [false, 14 * SLOT],
])('with enableCAP %s, the owner of the last two slots sends at %i µs', (enableCAP, time) => {
  const gts = [{ owner: 1, start: 15, length: 2 }];
  const one = member({ ...UNSLOTTED, enableCAP, requestGTS: 2 }, { gts }, ALIAS);
  expect(one.givePacket().until('data').time).toBe(time);
});

test('a coordinator grants slots, and ignores requestGTS and enableCAP', () => {
  const one = coordinator({ requestGTS: 2, enableCAP: false }, ALIAS).givePacket(-1).givePacket(-1);
  expect(framesOf(one.at(SLOT))).toEqual(['beacon', 'data', 'data']);
  expect(one.hear('frame.gtsRequest', { header: { slots: 3 } }).take('ack')[0].header.slotsGranted).toBe(3);
});

test.each([
  [-1, 1],
  [0, 1],
  [1, 1],
  [3, 3],
])('macMaxFrameRetries = %i makes %i attempts', (macMaxFrameRetries, attempts) => {
  expect(member({ macMaxFrameRetries }, {}, ALIAS).givePacket().at(SLOT).take('data')).toHaveLength(attempts);
});

test('the outputs have the older names, and transmissions are not counted', () => {
  expect(
    coordinator({}, ALIAS)
      .at(1.5 * INTERVAL)
      .outputs(),
  ).toEqual({ 'Number of beacons sent': { '': 2 } });
  expect(ack(awaitingAck({}, ALIAS)).outputs()).toEqual({
    'Number of beacons received': { '': 2 },
    'Packet breakdown': { 'Success, first try': 1 },
    'Fraction of time without PAN connection': {
      '': expect.closeTo(UNIT / (INTERVAL + 10_000 - air(12)), 9),
    },
  });
});

test("Mac802154 gives StaticGTS802154's numbers under the names of 3.2", async () => {
  const run = async (name, key) =>
    (
      await simulate(`sim-time-limit = 20s
SN.node[*].Communication.MACProtocolName = "${name}"
SN.node[*].Communication.MAC.phyDataRate = 250
SN.node[*].Communication.MAC.phyBitsPerSymbol = 4
SN.node[0].Communication.MAC.isFFD = true
SN.node[0].Communication.MAC.isPANCoordinator = true
SN.node[1].Communication.MAC.requestGTS = 3
SN.node[1].Communication.MAC.${key}\n`)
    ).output;
  const [older, newer] = [
    await run('Mac802154', 'enableCAP = false'),
    await run('StaticGTS802154', 'gtsOnly = true'),
  ];
  expect(older('node[1].Communication.MAC', 'Number of beacons received')).toBeGreaterThan(15);
  expect(older('node[1].ResourceManager', 'Consumed Energy')).toBe(
    newer('node[1].ResourceManager', 'Consumed Energy'),
  );
});
