import { expect, test } from 'vitest';
import { simulate } from '../../../src/dev/fixtures/simulate.fixture.js';
import {
  ack,
  air,
  awaitingAck,
  beacon,
  coordinator,
  device,
  INTERVAL,
  member,
  nextBeacon,
  SLOT,
  UNSLOTTED,
} from './dialogue.fixture.js';
import { basic802154, staticGts802154 } from './index.js';

const OUTSIDE = 'Fraction of time without PAN connection';
const busy = (parameters) => member({ ...UNSLOTTED, ...parameters }).setChannel('busy');
const busyOnce = () => busy({ macMaxCSMABackoffs: 0 }).givePacket().at(1000).setChannel('clear');

test.each([
  ['Success, first try', 'answered', 'acknowledged', () => ack(awaitingAck())],
  [
    'Success, first try',
    'answered after one busy back-off',
    'acknowledged',
    () => ack(busy().givePacket().at(1000).setChannel('clear').until('data')),
  ],
  [
    'Success, not first try',
    'answered when repeated',
    'acknowledged',
    () => ack(awaitingAck().until('data')),
  ],
  [
    'Success, not first try',
    'answered after a busy attempt',
    'acknowledged',
    () => ack(busyOnce().until('data')),
  ],
  ['Failed, no ack', 'never answered', 'noAcknowledgement', awaitingAck],
  ['Failed, no ack', 'kept out once and unanswered once', 'noAcknowledgement', busyOnce],
  [
    'Failed, no ack',
    'answered with the wrong number',
    'noAcknowledgement',
    () => ack(awaitingAck({ macMaxFrameRetries: 1 }), { dataNumber: 5 }),
  ],
  ['Failed, busy channel', 'always kept out', 'channelBusy', () => busy().givePacket()],
  ['Broadcast', 'broadcast', 'sent', () => member().givePacket(-1)],
  ['Broadcast', 'broadcast but kept out', 'channelBusy', () => busy().givePacket(-1)],
])('"%s" counts a frame that is %s', (label, _, fate, dialogue) => {
  const one = dialogue().at(15 * SLOT);
  expect([one.outputs()['Packet breakdown'], one.fates]).toEqual([{ [label]: 1 }, [fate]]);
});

test('a frame is not blamed for the failures of the one before it', () => {
  const one = busyOnce().givePacket().until('data').forget().until('data');
  expect(ack(one, { dataNumber: 1 }).outputs()['Packet breakdown']).toEqual({
    'Failed, no ack': 1,
    'Success, first try': 1,
  });
});

test('a frame that may not be attempted is counted nowhere', () => {
  const one = coordinator({ macMaxFrameRetries: 0 }).givePacket().at(SLOT);
  expect([one.outputs(), one.fates]).toEqual([{ 'Beacons sent': { '': 1 } }, ['discarded']]);
});

test.each([
  ['a member, which holds one more', member, 2],
  ['a device outside a PAN', device, 3],
])('a buffer of 2 overflows at %s', (_, node, lost) => {
  const one = node({ macBufferSize: 2 });
  for (let given = 0; given < 5; given++) one.givePacket();
  expect([one.takeTimes('notice.macBufferFull').length, one.fates]).toEqual([
    lost,
    Array(lost).fill('bufferFull'),
  ]);
  expect(one.outputs()['Packet breakdown']).toEqual({ 'Failed, buffer overflow': lost });
});

test.each([
  [{ Contention: 2 }, (one) => one.givePacket()],
  [{ 'Contention-free': 2 }, (one) => one.until('SLEEP').givePacket()],
  [{ Contention: 1, 'Contention-free': 1 }, (one) => one.givePacket(-1).until('SLEEP').givePacket(-1)],
  [undefined, (one) => one],
])('transmissions of data, and not of requests, are counted as %j', (counts, dialogue) => {
  const one = member({ requestGTS: 1 }, { capSlots: 12, gts: [{ owner: 1, start: 16, length: 1 }] });
  expect(
    dialogue(one)
      .at(20 * SLOT)
      .outputs()['pkt TX state breakdown'],
  ).toEqual(counts);
});

test.each([basic802154, staticGts802154])('$name counts the beacons that it sends or takes', (definition) => {
  expect(
    coordinator({}, { definition })
      .at(2.5 * INTERVAL)
      .outputs(),
  ).toEqual({ 'Beacons sent': { '': 3 } });
  const one = beacon(nextBeacon(member({}, {}, { definition })), { source: 9 });
  expect(one.outputs()['Beacons received']).toEqual({ '': 3 });
});

test('a device that hears nothing is outside for the whole run', () => {
  expect(device().at(INTERVAL).outputs()).toEqual({ 'Beacons received': { '': 0 }, [OUTSIDE]: { '': 1 } });
});

test('the time outside runs from 0 to joining, and from each loss of the PAN to the next joining or the end', () => {
  const join = (one, start) => ack(beacon(one.at(start + air(12))).at(2000)).callNow(start + 2000);
  const one = join(join(device({ maxLostBeacons: 1 }), 500_000), 3_000_000).at(10_000_000);
  // Each membership lasts from 2 ms after a beacon to 2 ms after the next was due.
  expect(one.outputs()[OUTSIDE]['']).toBeCloseTo(1 - (2 * INTERVAL) / 10_000_000, 9);
});

test('a member adds nothing to it', () => {
  const one = ack(beacon(device().at(air(12))).at(2000)).at(100_000);
  expect(one.outputs()[OUTSIDE]['']).toBeCloseTo(0.02, 9);
});

test.each(['Basic802154', 'Mac802154'])('%s writes nothing on a node that never starts', async (name) => {
  const { text } = await simulate(`SN.node[*].Communication.MACProtocolName = "${name}"
SN.node[*].Communication.MAC.phyDataRate = 250
SN.node[*].Communication.MAC.phyBitsPerSymbol = 4
SN.node[1].startupOffset = 100\n`);
  expect(text).toContain('node[0].Communication.MAC');
  expect(text).not.toContain('node[1].Communication.MAC');
});
