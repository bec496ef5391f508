import { expect, test } from 'vitest';
import { framesOf } from '../../../src/dev/fixtures/fixes.fixture.js';
import { simulate } from '../../../src/dev/fixtures/simulate.fixture.js';
import { ack, associated, beacon, INTERVAL, mac } from './dialogue.fixture.js';

test('a coordinator sends a beacon in each interval, with the slots that it has granted', () => {
  const one = mac({ isFFD: true, isPANCoordinator: true }).hear('frame.gtsRequest', { header: { slots: 3 } });
  const [first, answer, second] = one.advance(INTERVAL + 0.001).takeFrames();
  expect([first.header.gts, answer.header.slotsGranted]).toEqual([[], 3]);
  expect(second.header).toMatchObject({ capSlots: 13, gts: [{ owner: 0, start: 14, length: 3 }] });
});

test('an acknowledgement completes a frame', () => {
  expect(ack(associated().givePacket().advanceUntil('awaitingAck')).fates).toEqual(['acknowledged']);
});

test('without one, it is sent macMaxFrameRetries times in all', () => {
  const one = associated({ macMaxFrameRetries: 3 }).givePacket().advanceUntil('empty');
  expect([framesOf(one), one.fates]).toEqual([['data', 'data', 'data'], ['noAcknowledgement']]);
});

test('on a busy channel it is never sent', () => {
  const one = associated({ macMinBE: 2, macMaxBE: 3 }).setChannel('busy').givePacket().advanceUntil('empty');
  expect([framesOf(one), one.fates]).toEqual([[], ['channelBusy']]);
});

test('with gtsOnly, data waits for the slots, and then goes without sensing', () => {
  const one = ack(associated({ requestGTS: 2, gtsOnly: true }).advanceUntil('awaitingAck'), {
    slotsGranted: 2,
  });
  beacon(one.advanceUntil('beaconWatch.listening'), [{ owner: 1, start: 15, length: 2 }]).takeSent();
  one.setChannel('busy').givePacket().advanceUntil('awaitingAck');
  expect([one.module.isIn('gts'), framesOf(one)]).toEqual([true, ['data']]);
});

test('a device sleeps after one lost beacon, and leaves the PAN after maxLostBeacons', () => {
  const one = associated();
  expect(one.advanceUntil('asleep').now).toBeCloseTo(INTERVAL, 2);
  expect(one.advanceUntil('searching').now).toBeCloseTo(4 * INTERVAL, 2);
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
