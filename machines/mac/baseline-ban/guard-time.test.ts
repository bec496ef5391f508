import { describe, expect, test } from 'vitest';
import { connected, fromHub, hub, nextBeacon, startOf } from './dialogue.fixture.js';

/** Whether a packet goes out at once, if it comes 1 ns before and 1 ns after that time. */
function sentAround(time, node) {
  return [time - 0.001, time + 0.001].map(
    (moment) => node().at(moment).forget().givePacket().take('data').length > 0,
  );
}

describe.each([
  ["a sensor's random access", 80_000, connected],
  ["a hub's random access", 80_000, hub],
  ['scheduled access', 130_000, connected],
  [
    'polled access',
    210_000,
    (parameters) => fromHub(connected(parameters).at(startOf(20)), 'frame.poll', { slot: 21 }),
  ],
])('before %s ends at %i µs', (_, end, node) => {
  // The guard times, the frame and a gap.
  test.each([
    [{}, 1000 + 264 + 30],
    [{ enhanceGuardTime: true }, 2000 + 264 + 30],
    [{ pTIFS: 0.01 }, 1000 + 264 + 10],
    [{ phyLayerOverhead: 1, macPacketOverhead: 9 }, 1000 + 240 + 30],
  ])('a frame with %j needs more than %i µs', (parameters, need) => {
    // A sensor dates the period by its own idea of the beacon's length.
    const { pTIFS = 0.03, phyLayerOverhead = 6 } = parameters;
    const shift = node === hub ? 0 : 270 - 8 * (24 + phyLayerOverhead) - 1000 * pTIFS;
    expect(sentAround(end + shift - need, () => node(parameters))).toEqual([true, false]);
  });
});

test('a frame with no time to spare does not fit', () => {
  expect(
    hub({ pTIFS: 0 })
      .at(80_000 - 1264)
      .givePacket()
      .take('data'),
  ).toEqual([]);
});

test("the guard time is a tenth of the hub's slot", () => {
  const last = 8 * 5000 - 500 - 294;
  expect(sentAround(last, () => hub({ allocationSlotLength: 5 }))).toEqual([true, false]);
  expect(sentAround(last, () => connected({}, { period: { slotMilliseconds: 5 } }))).toEqual([true, false]);
});

describe('with a clock that may be off by 1 %', () => {
  const POOR = { mClockAccuracy: 0.01 };
  // Two such clocks can use up the guard time less a gap in 970 / 0.02 µs, counted from the beacon's end.
  const OVERDUE = 270 + 48_500;

  test.each([
    [false, 1],
    [true, 2],
  ])("a sensor's guard time then grows by 1 in 100 (enhanceGuardTime %s)", (enhanceGuardTime, guards) => {
    // Solves t + guards × (1000 + (t − OVERDUE) / 100) + 294 = 130,000.
    const last = (130_000 - 294 - guards * (1000 - OVERDUE / 100)) / (1 + guards / 100);
    expect(sentAround(last, () => connected({ ...POOR, enhanceGuardTime }))).toEqual([true, false]);
  });

  test('it wakes that much earlier for a posted slot', () => {
    const one = fromHub(connected(POOR).at(OVERDUE + 70_000), 'frame.post', { slot: 20 });
    expect(one.until('RX').time).toBe(startOf(20) - 1700);
  });

  test('the next beacon resets it', () => {
    const one = fromHub(nextBeacon(connected(POOR)).at(OVERDUE - 1000), 'frame.post', { slot: 20 });
    expect(one.at(319_500).takeTimes('RX')).toEqual([startOf(20) - 1000, 319_000]);
  });

  test("a hub's does not grow", () => {
    expect(sentAround(80_000 - 1294, () => hub(POOR))).toEqual([true, false]);
  });
});
