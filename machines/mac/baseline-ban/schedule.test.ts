import { describe, expect, test } from 'vitest';
import { beacon, connected, fromHub, hub, PERIOD, RAP_END, startOf } from './dialogue.fixture.js';

describe('a hub', () => {
  test.each([
    [{}, 320_000, { slotMilliseconds: 10, slots: 32, rapSlots: 8 }],
    [
      { allocationSlotLength: 1, beaconPeriodLength: 50, RAP1Length: 3 },
      50_000,
      { slotMilliseconds: 1, slots: 50, rapSlots: 3 },
    ],
    [{ allocationSlotLength: 2.75 }, 88_000, { slotMilliseconds: 2, slots: 32, rapSlots: 8 }],
  ])('with %j sends a beacon every %i µs, which says %j', (parameters, period, header) => {
    expect(
      hub(parameters)
        .at(2.5 * period)
        .take('beacon'),
    ).toMatchObject(
      [0, 1, 2].map((k) => ({ time: k * period, bytes: 24, header: { hid: 1, nid: 255, ...header } })),
    );
  });

  test("keeps time by its own clock, never sleeps, and ignores another's beacon", () => {
    const one = beacon(hub({}, { driftFactor: 1.25 }))
      .callNow(0)
      .at(1.5 * PERIOD);
    expect(one.takeLog()).toEqual([
      [0, 'beacon'],
      [1.25 * PERIOD, 'beacon'],
    ]);
  });
});

describe('a connected sensor', () => {
  test.each([
    [12, 14, [80_000, 130_000]],
    [10, 11, [80_000, 100_000]],
    [9, 12, [110_000]],
    [12, 31, [80_000, 300_000]],
    [12, 32, [80_000]],
    [12, 33, [80_000]],
    [12, 12, [80_000]],
    [9, 9, []],
  ])('with the slots from %i to before %i goes to sleep at %j', (start, end, times) => {
    expect(connected({}, { start, end }).at(PERIOD).takeLog()).toEqual([
      ...times.map((time) => [time, 'SLEEP']),
      [319_000, 'RX'],
    ]);
  });

  test.each([
    [{ scheduledAccessPeriod: 3 }, {}, [80_000, 130_000], 959_000],
    [{}, { slotMilliseconds: 4, slots: 20, rapSlots: 5 }, [20_000, 52_000], 79_600],
    [{ allocationSlotLength: 4, beaconPeriodLength: 20, RAP1Length: 5 }, {}, [80_000, 130_000], 319_000],
    [{ enhanceGuardTime: true }, {}, [80_000, 130_000], 319_000],
  ])(
    'with %j, after a beacon with %j, sleeps at %j and listens from %i µs on',
    (parameters, period, sleeps, waking) => {
      expect(
        connected(parameters, { period })
          .at(10 * PERIOD)
          .takeLog(),
      ).toEqual([...sleeps.map((time) => [time, 'SLEEP']), [waking, 'RX']]);
    },
  );

  test('ignores the beacon of another hub', () => {
    expect(beacon(connected().at(5000), { hid: 9 }).callNow(5000).until('SLEEP').time).toBe(RAP_END);
  });

  test('sends in its slots without a back-off or sensing, each frame after the acknowledgement of the last', () => {
    const one = connected()
      .at(RAP_END + 1)
      .setChannel('busy')
      .givePacket()
      .givePacket()
      .at(startOf(12) + 400);
    fromHub(fromHub(one, 'frame.ack'), 'frame.ack').at(PERIOD);
    expect([one.takeTimes('data'), one.takeDraws(), one.takeSensings()]).toEqual([
      [110_000, 110_400],
      [],
      [],
    ]);
  });

  test.each([
    ['sleeps', startOf(20)],
    ['waits for a beacon', 319_500],
  ])('keeps a packet that comes while it %s', (_, time) => {
    const one = connected()
      .at(time)
      .forget()
      .givePacket()
      .at(3 * PERIOD);
    expect([one.takeFrames(), one.takeDraws(), beacon(one).takeTimes('data')]).toEqual([[], [], [270]]);
  });
});
