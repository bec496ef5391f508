import { expect, test } from 'vitest';
import { framesOf } from '../../../src/dev/fixtures/fixes.fixture.js';
import { connected, fromHub, mac, toHub } from './dialogue.fixture.js';

test.each([
  [4, { nid: 16, start: 9, end: 13 }],
  [25, 'noSlots'],
])('a hub answers a request for %i slots with %j', (slots, answer) => {
  const one = toHub(mac({ isHub: true }).advance(0.002), 'frame.request', { slots }).advanceUntil(
    'awaitingAck',
  );
  expect(one.takeFrames().map(({ header }) => header.answer)).toEqual([undefined, undefined, answer]);
});

test('a sensor sleeps between the random access period, its slots and the next beacon', () => {
  const one = connected();
  const slots = ['asleep', 'scheduled', 'asleep', 'awaitingBeacon'].map(
    (state) => (one.advanceUntil(state).now - 0.32) / 0.01,
  );
  expect(slots.map((slot) => slot.toFixed(1))).toEqual(['8.0', '11.0', '13.0', '31.9']);
});

test('without enableRAP, data waits for the slots, and is tried maxPacketTries times', () => {
  const one = connected({ enableRAP: false }).givePacket().advanceUntil('awaitingAck');
  expect(one.module.isIn('scheduled')).toBe(true);
  expect([framesOf(one.advanceUntil('asleep')), one.fates]).toEqual([
    ['data', 'data'],
    ['noAcknowledgement'],
  ]);
});

test('a post wakes the sensor for its poll', () => {
  const one = connected({ enableRAP: false }).givePacket().advanceUntil('awaitingAck');
  fromHub(one, 'frame.ackWithPost', { slot: 20 }).advanceUntil('posted').givePacket();
  expect(framesOf(fromHub(one, 'frame.poll', { slot: 20 }))).toEqual(['data', 'data']);
  expect([one.module.isIn('polled'), one.fates]).toEqual([true, ['acknowledged']]);
});

test('a hub posts and polls a sensor that has more data in its last slot', () => {
  const one = toHub(mac({ isHub: true, pollingEnabled: true }).advance(0.002), 'frame.request', { slots: 1 });
  one.advance(0.4).takeSent();
  expect(framesOf(toHub(one, 'frame.data', { nid: 16, moreData: 1 }).advance(0.01))).toEqual([
    'ackWithPost',
    'poll',
  ]);
});

test('after a lost beacon the sensor listens until the next', () => {
  expect(connected().advanceUntil('awaitingBeacon').advance(1).module.isIn('awaitingBeacon')).toBe(true);
});
