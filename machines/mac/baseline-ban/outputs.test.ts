import { expect, test } from 'vitest';
import {
  answered,
  awaitingAck,
  beacon,
  connected,
  dataFrom,
  fromHub,
  hub,
  hubWith,
  nextBeacon,
  PERIOD,
  RAP_END,
  sensor,
  startOf,
  toHub,
} from './dialogue.fixture.js';

const acknowledged = (one) => fromHub(one, 'frame.ack');
/** Without slots it stays in random access, where each packet that comes too late costs a try. */
const tooLate = () => connected({}, { start: 9, end: 9 }).at(RAP_END).givePacket();

test.each([
  ['Success, 1st try', 'answered', 'acknowledged', () => acknowledged(awaitingAck())],
  [
    'Success, 1st try',
    'answered after it has once not fitted',
    'acknowledged',
    () => acknowledged(nextBeacon(tooLate())),
  ],
  [
    'Success, 2 or more tries',
    'answered when repeated',
    'acknowledged',
    () => acknowledged(awaitingAck().until('data')),
  ],
  ['Failed, No Ack', 'never answered', 'noAcknowledgement', () => awaitingAck().at(RAP_END)],
  [
    'Failed, No Ack',
    'unanswered, and then too late',
    'noAcknowledgement',
    () => connected().at(78_500).givePacket().at(startOf(13)),
  ],
  ['Failed, Channel busy', 'twice too late', 'channelBusy', () => tooLate().givePacket().givePacket()],
])('"%s" counts a frame that is %s', (label, _, fate, dialogue) => {
  const one = dialogue();
  expect([one.outputs()['Data pkt breakdown'], one.fates]).toEqual([{ [label]: 1 }, [fate]]);
});

test.each([
  ['a connected sensor, which holds one more', connected, 2],
  ['an unconnected one', sensor, 3],
])('a queue of 2 overflows at %s', (_, node, lost) => {
  const one = node({ macBufferSize: 2 });
  for (let given = 0; given < 5; given++) one.givePacket();
  expect([one.takeTimes('notice.macBufferFull').length, one.fates]).toEqual([
    lost,
    Array(lost).fill('bufferFull'),
  ]);
  expect(one.outputs()['Data pkt breakdown']).toEqual({ 'Fail, buffer overflow': lost });
});

test('a sensor counts its beacons, and its requests apart from data', () => {
  expect(nextBeacon(beacon(sensor())).at(RAP_END).outputs()).toEqual({
    'Beacons received': { '': 2 },
    'Mgmt & Ctrl pkt breakdown': { 'Failed, No Ack': 2 },
  });
  expect(answered('noSlots').outputs()['Mgmt & Ctrl pkt breakdown']).toEqual({ 'Success, 1st try': 1 });
});

test('a hub counts its beacons and assignments', () => {
  expect(
    toHub(hubWith([1, 1]), 'frame.request', { slots: 1 })
      .at(1.5 * PERIOD)
      .outputs(),
  ).toEqual({
    'Beacons sent': { '': 3 },
    'Mgmt & Ctrl pkt breakdown': { 'Success, 1st try': 2, 'Failed, No Ack': 1 },
  });
});

const polled = (slot = 20, time = startOf(slot)) => fromHub(connected().at(time), 'frame.poll', { slot });

test.each([
  ['Contention', 'in the RAP', connected],
  ['Contention', 'by a hub', () => hub().at(1000)],
  ['Contention-free', 'in its own slots', () => connected().at(startOf(13))],
  ['Poll', 'after a poll', polled],
  ['Poll', 'in slots that follow a poll', () => polled(11).at(startOf(13))],
  ['Contention-free', 'in slots after a poll and a sleep', () => polled(9).at(startOf(13))],
  [
    'Contention-free',
    'in slots after a poll and a beacon',
    () =>
      nextBeacon(
        fromHub(connected({}, { start: 9, end: 11 }).at(startOf(32)), 'frame.poll', { slot: 32 }),
      ).at(startOf(10)),
  ],
])('"%s" counts each transmission %s', (label, _, dialogue) => {
  expect(dialogue().givePacket().advance(0.002).outputs()['pkt TX state breakdown']).toEqual({ [label]: 2 });
});

test.each([
  [startOf(20) + 134, 3],
  [startOf(20) + 4900, 3],
  [startOf(20) + 5100, 2],
  [startOf(23) - 100, 0],
])('a poll at %i µs for up to slot 22 counts as %i slots taken', (time, slots) => {
  expect(polled(22, time).outputs()['var stats']).toEqual({ 'poll slots taken': slots });
});

test.each([
  [false, 1],
  [true, 23],
])('with naivePollingScheme %s, a demand in slot 9 counts as %i slots given', (naivePollingScheme, slots) => {
  const one = dataFrom(hubWith([1], { pollingEnabled: true, naivePollingScheme }).at(85_000), 16, 1).at(
    PERIOD,
  );
  const outputs = one.outputs();
  expect(outputs['var stats']).toEqual({ 'poll slots given': slots });
  expect(outputs['Mgmt & Ctrl pkt breakdown']).toEqual({ 'Success, 1st try': 1 });
});
