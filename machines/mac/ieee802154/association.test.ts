import { describe, expect, test } from 'vitest';
import { framesOf } from '../../../src/dev/fixtures/fixes.fixture.js';
import {
  ack,
  ACK_WAIT,
  air,
  beacon,
  coordinator,
  device,
  INTERVAL,
  joined,
  member,
  nextBeacon,
  SLOT,
  UNIT,
  UNSLOTTED,
} from './dialogue.fixture.js';

describe('a device', () => {
  test('does nothing until it hears a beacon', () => {
    const one = device()
      .givePacket()
      .at(10 * INTERVAL);
    expect([one.takeLog(), one.takeDraws()]).toEqual([[], []]);
  });

  test('draws twice at a beacon, and asks its sender after the second back-off', () => {
    const one = beacon(device(UNSLOTTED).willDraw(9, 2), { source: 6 }).until('associationRequest');
    expect(one.takeBounds()).toEqual([31, 31]);
    expect(one.take('associationRequest')).toMatchObject([
      { time: air(12) + 3 * UNIT, bytes: 10, source: 1, destination: 6 },
    ]);
  });

  test('unanswered, asks twice after each beacon, keeps its data and never sleeps', () => {
    const first = air(12) + UNIT;
    const expected = [
      [first, 'associationRequest'],
      [first + air(10) + ACK_WAIT + UNIT, 'associationRequest'],
      [INTERVAL - 1000, 'RX'],
    ];
    const one = beacon(device(UNSLOTTED).givePacket());
    expect(one.at(INTERVAL).takeLog()).toEqual(expected);
    expect(
      nextBeacon(one)
        .at(10 * INTERVAL)
        .takeLog(),
    ).toEqual(expected);
  });

  test('never asks if macMaxFrameRetries is 0', () => {
    expect(
      beacon(device({ macMaxFrameRetries: 0 }))
        .at(INTERVAL)
        .takeFrames(),
    ).toEqual([]);
  });

  test('holds back a request that would overrun the CAP', () => {
    // The back-off ends at 14,336 µs, and the CAP at 15,360.
    const one = beacon(device({ ...UNSLOTTED, macMinBE: 6 }).willDraw(0, 42), { frameOrder: 0 }).at(100_000);
    expect([one.takeSensings(), one.takeFrames()]).toEqual([[14_336], []]);
  });

  test('sends one whose back-off has outlasted the CAP, but does not repeat it', () => {
    const one = beacon(device({ ...UNSLOTTED, macMinBE: 6 }).willDraw(0, 49), { frameOrder: 0 }).at(100_000);
    expect(one.takeLog()).toEqual([[air(12) + 50 * UNIT, 'associationRequest']]);
  });

  test('does not join on an acknowledgement for another node', () => {
    const one = beacon(device().givePacket()).until('associationRequest');
    expect(framesOf(ack(one, {}, { destination: 2 }).at(SLOT))).toEqual([
      'associationRequest',
      'associationRequest',
    ]);
  });

  test('once admitted, sends what has waited', () => {
    const one = beacon(device(UNSLOTTED).givePacket()).at(2000).forget();
    expect(ack(one).until('data').takeLog()).toEqual([[2000 + UNIT, 'data']]);
  });

  test('stays awake for the rest of the interval in which it joins', () => {
    expect(joined().at(INTERVAL).takeLog()).toEqual([[INTERVAL - 1000, 'RX']]);
  });

  test('follows the PAN that admitted it', () => {
    const one = ack(beacon(device(), { source: 6 }).until('associationRequest'), {}, { source: 6 });
    expect(nextBeacon(one, { source: 6 }).until('SLEEP').time).toBe(16 * SLOT);
  });

  test('loses the frame in service with the PAN, and takes the others to the next', () => {
    const one = member()
      .until('SLEEP')
      .givePacket(7)
      .givePacket(8)
      .at(4 * INTERVAL + 1999);
    expect([[...one.fates], one.at(4 * INTERVAL + 2001).fates]).toEqual([[], ['notConnected']]);
    ack(beacon(one, { source: 6 }).until('associationRequest'), {}, { source: 6 });
    expect(
      one
        .until('data')
        .takeFrames()
        .map(({ destination }) => destination),
    ).toEqual([6, 8]);
  });

  test.each(['frame.associationRequest', 'frame.gtsRequest'])('does not answer a %s', (type) => {
    expect(
      member()
        .hear(type, { header: { slots: 1 } })
        .takeLog(),
    ).toEqual([]);
  });
});

describe.each([
  ['frame.associationRequest', undefined, 0],
  ['frame.gtsRequest', { slots: 2 }, 2],
  ['frame.gtsRequest', { slots: 16 }, 0],
])('a coordinator that hears a %s with %j', (type, header, slotsGranted) => {
  const asked = (destination) =>
    coordinator(UNSLOTTED).at(5000).forget().hear(type, { source: 4, destination, header });

  test('acknowledges it at once, and holds its own data back meanwhile', () => {
    const one = asked(1);
    expect(one.take('ack')).toMatchObject([
      { time: 5000, bytes: 6, destination: 4, header: { dataNumber: 0, slotsGranted } },
    ]);
    expect(one.givePacket().until('data').time).toBe(5000 + air(6) + UNIT);
  });

  test('ignores it if it is for another PAN', () => {
    expect(asked(2).takeLog()).toEqual([]);
  });
});
