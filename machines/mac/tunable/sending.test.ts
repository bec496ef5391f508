import { describe, expect, test } from 'vitest';
import { expectTrace, TRACED } from '../../../src/dev/fixtures/dialogue.fixture.js';
import { air, BEACON, beaconsOf, blocked, breakdownOf, DATA, idle } from './tunable.fixture.js';

const numbersOf = (one) => one.frames.map(({ sequenceNumber }) => sequenceNumber);

describe('a burst', () => {
  const STEP = 0.95 * DATA;

  test('has all copies of all frames, each a little before the last one ends', () => {
    const one = idle({ numTx: 2, reTxInterval: 50, probTx: 0.6 }, { draws: { 0: [0, 0.9] } });
    one
      .givePacket()
      .givePacket(3, 60)
      .expectUntil(100, {
        0: 'RX sense data',
        [STEP]: 'data',
        [2 * STEP]: 'data',
        [2 * STEP + 0.95 * air(69)]: 'data',
      });
    expect([numbersOf(one), one.fates]).toEqual([
      [1, 1, 2, 2],
      ['sent', 'sent'],
    ]);
    expect(breakdownOf(one)).toEqual({
      'Received from App': 2,
      'sent data pkts': 2,
      'copies of sent data pkts': 2,
    });
  });

  test.each([
    [1, { [STEP]: 'data' }],
    [1.1, { 1.1: 'RX sense data' }],
  ])('a packet that comes %d ms into the last frame is sent by %j', (time, then) => {
    idle()
      .givePacket()
      .at(time)
      .givePacket()
      .expectUntil(100, { 0: 'RX sense data', ...then });
  });

  test("is paced by the MAC's own idea of the radio", () => {
    const one = idle({ numTx: 2, macPacketOverhead: 3, phyFrameOverhead: 2, phyDataRate: 100 }).givePacket(4);
    one.expectUntil(100, { 0: 'RX sense data', [(0.95 * (20 + 3 + 2) * 8) / 100]: 'data' });
    expect(one.frames[0]).toMatchObject({ source: 1, destination: 4, bytes: 23 });
  });
});

test('without bursts each copy contends, and reTxInterval parts only the copies of one frame', () => {
  const one = idle({ txAllPacketsInFreeChannel: false, numTx: 2, reTxInterval: 7 }).givePacket().givePacket();
  const times = [0, DATA + 7, 2 * DATA + 7, 3 * DATA + 14];
  one.expectUntil(100, Object.fromEntries(times.map((time) => [time, 'RX sense data'])));
  expect([numbersOf(one), one.fates]).toEqual([
    [1, 1, 2, 2],
    ['sent', 'sent'],
  ]);
});

test('a frame that is skipped after one that was sent is discarded', () => {
  const one = idle({ probTx: 0.6 }, { draws: { 0: [0, 0.9] } })
    .givePacket()
    .at(10)
    .givePacket()
    .at(20);
  expect(one.fates).toEqual(['sent', 'discarded']);
});

describe('a train', () => {
  test.each([
    // The share of the sleep over the 4.192 ms of a beacon, rounded up.
    [{ dutyCycle: 0.25 }, 8],
    [{ dutyCycle: 0.1 }, 22],
    [{ dutyCycle: 0.1, beaconIntervalFraction: 0.5 }, 11],
    [{ dutyCycle: 0.1, beaconIntervalFraction: 1.05 }, 23],
    [{ dutyCycle: 0.1, beaconIntervalFraction: 0 }, 0],
    [{ dutyCycle: 0.1, beaconIntervalFraction: -1 }, 0],
    [{ dutyCycle: 0.5, listenInterval: 50 }, 12],
    [{ dutyCycle: 0.25, beaconFrameSize: 44 }, 19],
    [{ dutyCycle: 0.25, phyDataRate: 100 }, 3],
    [{ dutyCycle: 0 }, 0],
  ])('with %j has %i beacons', (parameters, beacons) => {
    expect(beaconsOf(idle(parameters).givePacket())).toBe(beacons);
  });

  test('is broadcast, runs a little ahead of the radio, and comes once before a burst', () => {
    const one = idle({ dutyCycle: 0.6 }).givePacket(4).givePacket(4);
    const end = 2 * 0.98 * BEACON;
    one.expectUntil(12, {
      0: 'RX sense beacon',
      [end / 2]: 'beacon',
      [end]: 'data',
      [end + 0.95 * DATA]: 'data',
      [end + 2 * 0.95 * DATA]: 'SLEEP',
    });
    expect(one.frames[0]).toMatchObject({ source: 1, destination: -1, bytes: 125, payload: undefined });
    expect(breakdownOf(one)).toEqual({ 'Received from App': 2, 'sent beacons': 2, 'sent data pkts': 2 });
  });

  test('comes before each copy that contends', () => {
    expect(
      beaconsOf(idle({ dutyCycle: 0.25, numTx: 3, txAllPacketsInFreeChannel: false }).givePacket()),
    ).toBe(3 * 8);
  });
});

describe('the buffer', () => {
  test('counts the frame in service, and a refused packet uses up a number', () => {
    const one = blocked({ macBufferSize: 2 }).givePacket().givePacket();
    one.expectUntil(0, { 0: 'RX sense macBufferFull' }).setChannel('clear').at(50).givePacket();
    expect([numbersOf(one), one.fates]).toEqual([
      [1, 2, 4],
      ['bufferFull', 'sent', 'sent', 'sent'],
    ]);
    expect(breakdownOf(one)).toEqual({ 'Received from App': 4, Overflown: 1, 'sent data pkts': 3 });
  });

  test('with no room at all, refuses the first packet', () => {
    idle({ macBufferSize: 0 }).givePacket().expectUntil(100, { 0: 'macBufferFull' });
  });

  test.each([
    [29, 'sent'],
    [28, 'oversized'],
  ])('with macMaxPacketSize %i, a frame of 29 bytes is %s', (macMaxPacketSize, fate) => {
    expect(idle({ macMaxPacketSize }).givePacket().fates).toEqual([fate]);
  });
});

test('the trace has each back-off, frame and drop', () => {
  const one = blocked({ ...TRACED, dutyCycle: 0.8, macBufferSize: 1 })
    .givePacket()
    .setChannel('clear');
  expectTrace(
    one.at(20).hear('frame.data', { source: 6 }),
    'busy',
    '^WARNING Tunable MAC buffer overflow$',
    'clear',
    '^Sending Beacon$',
    '#1 to 0',
    'from 6',
  );
});
