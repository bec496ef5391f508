import { describe, expect, test } from 'vitest';
import { air, beacon, coordinator, INTERVAL, member, nextBeacon, SLOT } from './dialogue.fixture.js';

describe('a coordinator', () => {
  // 960 symbols of 16 µs at order 0, and twice as many at each further order.
  test.each([
    [{ beaconOrder: 0, frameOrder: 0 }, 15_360],
    [{ beaconOrder: 4 }, 245_760],
    [{}, 983_040],
    [{ beaconOrder: 14, frameOrder: 14 }, 251_658_240],
    [{ baseSlotDuration: 30 }, 491_520],
    [{ numSuperframeSlots: 20 }, 1_228_800],
    [{ phyDataRate: 1024, phyBitsPerSymbol: 2 }, 120_000],
    // A symbol of 3,333,333.3 ps is truncated before it is multiplied by 61,440.
    [{ phyDataRate: 300, phyBitsPerSymbol: 1 }, 204_799.9795],
  ])('with %j sends a beacon every %d µs, and never sleeps', (parameters, interval) => {
    expect(
      coordinator(parameters)
        .at(2.5 * interval)
        .takeLog(),
    ).toEqual([0, 1, 2].map((k) => [k * interval, 'beacon']));
  });

  test('keeps time by its own clock', () => {
    const one = coordinator({}, { driftFactor: 1.25 }).forget().until('beacon');
    expect(one.time).toBe(1.25 * INTERVAL);
  });

  test('describes its superframe in 12 bytes', () => {
    expect(
      coordinator({ beaconOrder: 7, frameOrder: 3, numSuperframeSlots: 12 }).take('beacon'),
    ).toMatchObject([
      {
        bytes: 12,
        source: 1,
        destination: -1,
        header: { beaconOrder: 7, frameOrder: 3, capSlots: 12, gts: [] },
      },
    ]);
  });

  test('numbers its beacons from a random start, modulo 256', () => {
    const one = coordinator({}, { draws: [252] }).at(3 * INTERVAL);
    expect(one.takeDraws()).toEqual([{ stream: 0, below: 255 }]);
    expect(one.take('beacon').map(({ header }) => header.number)).toEqual([254, 255, 0, 1]);
  });

  test("ignores another's beacon", () => {
    expect(
      beacon(coordinator().forget())
        .at(INTERVAL / 2)
        .takeLog(),
    ).toEqual([]);
  });
});

describe('a member', () => {
  test.each([
    [{}, {}, 245_760, 982_040],
    [{}, { frameOrder: 0, beaconOrder: 1 }, 15_360, 29_720],
    [{}, { gts: [{ owner: 2, start: 14, length: 3 }] }, 199_680, 982_040],
    [{ guardTime: 2.5 }, {}, 245_760, 980_540],
    [{ frameOrder: 1, beaconOrder: 2 }, {}, 245_760, 982_040],
    [{ baseSlotDuration: 90 }, {}, 368_640, 1_473_560],
    [{ numSuperframeSlots: 20 }, {}, 245_760, 1_227_800],
  ])('with %j, after a beacon with %j, sleeps from %i to %i µs', (parameters, fields, from, to) => {
    expect(member(parameters, fields).at(to).takeLog()).toEqual([
      [from, 'SLEEP'],
      [to, 'RX'],
    ]);
  });

  test('stays awake if the active period fills the interval', () => {
    const one = member({}, { frameOrder: 6 }).at(INTERVAL + air(12));
    expect(one.takeLog()).toEqual([[INTERVAL - 1000, 'RX']]);
  });

  test('ignores the beacons of another PAN', () => {
    const one = member().at(5000);
    expect(beacon(one, { source: 9 }).callNow(5000).until('SLEEP').time).toBe(16 * SLOT);
  });

  test.each([1, 2.5])('with a guard time of %d ms listens for three times that long', (guardTime) => {
    const one = member({ guardTime })
      .at(INTERVAL / 2)
      .forget()
      .at(2.5 * INTERVAL);
    expect(one.takeLog()).toEqual(
      [1, 2].flatMap((k) => [
        [k * INTERVAL - 1000 * guardTime, 'RX'],
        [k * INTERVAL + 2000 * guardTime, 'SLEEP'],
      ]),
    );
  });

  test.each([1, 2, 4])('listens for good once it has missed %i beacons', (maxLostBeacons) => {
    const log = member({ maxLostBeacons })
      .at(10 * INTERVAL)
      .takeLog();
    expect(log).toHaveLength(2 * maxLostBeacons);
    expect(log.at(-1)).toEqual([maxLostBeacons * INTERVAL - 1000, 'RX']);
  });

  test('counts only the beacons missed in a row', () => {
    const one = member({ maxLostBeacons: 2 }).at(INTERVAL).callNow(0);
    expect(
      nextBeacon(one)
        .at(10 * INTERVAL)
        .takeTimes('RX'),
    ).toEqual([INTERVAL - 1000, 2 * INTERVAL - 1000]);
  });
});
