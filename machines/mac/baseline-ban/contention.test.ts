import { describe, expect, test } from 'vitest';
import {
  awaitingAck,
  BEACON_END,
  connected,
  fromHub,
  hub,
  nextBeacon,
  RAP_END,
  startOf,
  STEP,
} from './dialogue.fixture.js';

describe('the window', () => {
  // The least and greatest windows are those of IEEE 802.15.6. It doubles at every second time-out.
  test.each([
    [0, [16, 32, 32, 64, 64, 64, 64, 64]],
    [1, [16, 32, 32, 32, 32, 32, 32, 32]],
    [2, [8, 16, 16, 32, 32, 32, 32, 32]],
    [3, [8, 16, 16, 16, 16, 16, 16, 16]],
    [4, [4, 8, 8, 16, 16, 16, 16, 16]],
    [5, [4, 8, 8, 8, 8, 8, 8, 8]],
    [6, [2, 4, 4, 8, 8, 8, 8, 8]],
    [7, [1, 2, 2, 4, 4, 4, 4, 4]],
  ])('of priority %i goes through %j, at a sensor and at a hub', (priority, windows) => {
    for (const node of [connected, hub]) {
      const one = node({ maxPacketTries: 8 }, { application: { priority } }).givePacket().at(RAP_END);
      expect(one.takeDraws()).toEqual(windows.map((below) => ({ stream: 0, below })));
    }
  });

  test('is that of priority 1 for an application without a priority', () => {
    expect(connected({ maxPacketTries: 4 }).givePacket().at(RAP_END).takeBounds()).toEqual([16, 32, 32, 32]);
  });

  test('is not reset by a frame that is given up', () => {
    const one = connected({}, { application: { priority: 4 } })
      .givePacket()
      .givePacket()
      .at(RAP_END);
    expect(one.takeBounds()).toEqual([4, 8, 8, 16]);
  });

  test('is reset by a success, but the count of time-outs is not', () => {
    const one = awaitingAck({ maxPacketTries: 3 }, { application: { priority: 4 } })
      .givePacket()
      .until('data');
    expect(fromHub(one, 'frame.ack').at(RAP_END).takeBounds()).toEqual([8, 4, 4, 8]);
  });

  test('grows by time-outs in scheduled access too', () => {
    const one = connected().at(startOf(12)).givePacket();
    expect(nextBeacon(one).givePacket().takeBounds()).toEqual([32]);
  });
});

describe('a back-off', () => {
  test.each([
    [{}, 0, [1000]],
    [{}, 3, [1000, 1360, 1720, 2080]],
    [{ contentionSlotLength: 0.125 }, 2, [1000, 1125, 1250]],
  ])('with %j and a draw of %i senses at %j, and sends at the last', (parameters, draw, times) => {
    const one = connected(parameters).at(1000).willDraw(draw).givePacket().until('data');
    expect([one.takeSensings(), one.time]).toEqual([times, times.at(-1)]);
  });

  test.each(['busy', 'notValid', 'notValidYet'])(
    'stands still for three steps while the channel is %s',
    (answer) => {
      const one = connected().at(1000).willDraw(2).givePacket().setChannel(answer);
      one
        .at(1000 + 5 * STEP)
        .setChannel('clear')
        .until('data');
      expect(one.takeSensings()).toEqual([0, 1, 4, 7, 8].map((steps) => 1000 + steps * STEP));
      expect(one.takeBounds()).toEqual([16]);
    },
  );

  test('is not disturbed by a further packet', () => {
    const one = connected().at(1000).willDraw(2).givePacket().at(1100).givePacket().until('data');
    expect([one.time, one.takeBounds()]).toEqual([1000 + 2 * STEP, [16]]);
  });

  test('that runs out of time is resumed in the next period, and has cost a try', () => {
    // Of its 6 steps, those at 78,000 and 78,360 µs leave room for the frame.
    const one = connected({}, { start: 9, end: 9 }).at(78_000).willDraw(5).givePacket().at(RAP_END);
    expect([one.takeSensings(), one.takeFrames()]).toEqual([[78_000, 78_360], []]);
    expect(nextBeacon(one).at(RAP_END).takeTimes('data')).toEqual([BEACON_END + 3 * STEP]);
    expect([one.takeDraws(), one.fates]).toEqual([[], ['noAcknowledgement']]);
  });

  test("that reaches into the sensor's own slots goes on there", () => {
    const one = connected({ contentionSlotLength: 5 }, { start: 9, end: 11 }).at(76_000).willDraw(2);
    expect(one.givePacket().until('data').time).toBe(86_000);
  });

  test('runs on after a late acknowledgement, which holds up the next frame and costs it a try', () => {
    const one = fromHub(awaitingAck().givePacket().willDraw(3).at(1500), 'frame.ack').at(startOf(14));
    expect(one.take('data')).toMatchObject([{ time: startOf(12), sequenceNumber: 2 }]);
    expect(one.fates).toEqual(['acknowledged', 'noAcknowledgement']);
  });
});

test.each([
  [true, BEACON_END],
  [false, startOf(12)],
])('with enableRAP %s, a sensor sends its data at %i µs', (enableRAP, time) => {
  expect(connected({ enableRAP }).givePacket().until('data').time).toBe(time);
});
