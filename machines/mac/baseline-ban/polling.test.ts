import { describe, expect, test } from 'vitest';
import {
  connected,
  dataFrom,
  fromHub,
  GUARD,
  HOLD_OFF,
  hubWith,
  PERIOD,
  RAP_END,
  SLOT,
  startOf,
} from './dialogue.fixture.js';

const POLLING = { pollingEnabled: true };
const NAIVE = { pollingEnabled: true, naivePollingScheme: true };

/** What a hub answers to data in the middle of a slot: the slot that it posts, or `ack`. */
function answerIn(one, slot, nid, moreData = 1) {
  const [{ type, header }] = dataFrom(one.at(startOf(slot) + SLOT / 2).forget(), nid, moreData).takeFrames();
  return type === 'frame.ackWithPost' ? header.slot : type.slice('frame.'.length);
}
const notices = (one, name) => one.take(name).map(({ time, header }) => [time, header.nid, header.slot]);

describe('a sensor with four frames waiting', () => {
  test.each([
    [false, [1, 1, 1, 0]],
    [true, [3, 2, 1, 0]],
  ])('and enhanceMoreData %s tells of %j more', (enhanceMoreData, counts) => {
    const one = connected({ enhanceMoreData, maxPacketTries: 1 }).at(RAP_END + 1);
    one.givePacket().givePacket().givePacket().givePacket().at(PERIOD);
    expect(one.take('data').map(({ header }) => header.moreData)).toEqual(counts);
  });

  test('does not tell of those that came after it took the frame', () => {
    const one = connected({ enhanceMoreData: true, enableRAP: false });
    one.givePacket().givePacket().givePacket().givePacket().at(PERIOD);
    expect(one.take('data').map(({ header }) => header.moreData)).toEqual([0, 0, 2, 2, 1, 1, 0, 0]);
  });
});

describe('a hub whose sensors 16 and 17 have slots 9 to 10 and 11 to 12', () => {
  test.each([
    [POLLING, 10, 16, 1, 13],
    [POLLING, 12, 17, 5, 13],
    [POLLING, 1, 16, 1, 'ack'],
    [POLLING, 9, 16, 1, 'ack'],
    [POLLING, 11, 16, 1, 'ack'],
    [POLLING, 10, 16, 0, 'ack'],
    [NAIVE, 10, 16, 1, 13],
    [NAIVE, 9, 16, 1, 'ack'],
    [{}, 10, 16, 1, 'ack'],
    [{ naivePollingScheme: true }, 10, 16, 1, 'ack'],
    [{ ...POLLING, beaconPeriodLength: 13 }, 10, 16, 1, 13],
    [{ ...POLLING, beaconPeriodLength: 13 }, 13, 17, 1, 'ack'],
    [{ ...POLLING, beaconPeriodLength: 12 }, 10, 16, 1, 'ack'],
  ])(
    'with %j answers data in slot %i from %i, with %i more, by %s',
    (parameters, slot, nid, moreData, answer) => {
      expect(answerIn(hubWith([2, 2], parameters), slot, nid, moreData)).toBe(answer);
    },
  );

  test('posts and polls in 7 bytes', () => {
    const frame = { bytes: 7, header: { hid: 1, nid: 16, slot: 13 } };
    expect(
      dataFrom(hubWith([2, 2], POLLING).at(95_000), 16, 1)
        .at(PERIOD - 1)
        .takeFrames(),
    ).toMatchObject([
      { type: 'frame.ackWithPost', ...frame },
      { type: 'frame.poll', ...frame },
    ]);
  });

  test('grants one slot to each in turn, however often and however much they ask', () => {
    const one = hubWith([2, 2], POLLING);
    expect([
      answerIn(one, 10, 16, 9),
      answerIn(one, 10, 16),
      answerIn(one, 12, 17),
      answerIn(one, 12, 17),
    ]).toEqual([13, 13, 14, 14]);
    expect(notices(one.at(2 * PERIOD), 'poll')).toEqual([
      [startOf(13), 16, 13],
      [startOf(14), 17, 14],
    ]);
  });

  test('grants a further slot in each polled one, until the period is full, and starts anew in the next', () => {
    const one = hubWith([2, 2], { ...POLLING, beaconPeriodLength: 15 });
    expect([10, 13, 14, 15, 15 + 10].map((slot) => answerIn(one, slot, 16))).toEqual([13, 14, 15, 'ack', 13]);
    expect(notices(one.at(30 * SLOT), 'poll')).toEqual([[startOf(15 + 13), 16, 13]]);
  });
});

describe('the naive scheme, with sensors in slots 9 and 10', () => {
  function afterDemands(demands, parameters) {
    const one = hubWith([1, 1], { ...NAIVE, ...parameters });
    demands.forEach((demand, index) => answerIn(one, 9 + index, 16 + index, demand));
    return one;
  }

  // Each share is a NID with its first and last slot. Of 22 slots, a third rounds down to 7, and two to 14.
  test.each([
    [
      [1, 2],
      {},
      [
        [16, 11, 17],
        [17, 18, 31],
      ],
    ],
    [
      [1, 1],
      {},
      [
        [16, 11, 21],
        [17, 22, 32],
      ],
    ],
    [[0, 3], {}, [[17, 11, 32]]],
    [[1, 30], {}, [[17, 11, 31]]],
    [[0, 0], {}, []],
    [[1, 0], { beaconPeriodLength: 11 }, [[16, 11, 11]]],
    [[1, 1], { beaconPeriodLength: 11 }, []],
  ])('shares demands of %j, with %j, out as %j', (demands, parameters, shares) => {
    const posts = notices(afterDemands(demands, parameters).at(startOf(12) - 1), 'post');
    expect(posts).toEqual(shares.map(([nid, first], index) => [startOf(11) + index * HOLD_OFF, nid, first]));
    // Castalia's polls come a slot after the one that it has posted.
    const polls = notices(afterDemands(demands, parameters).at(PERIOD - 1), 'poll');
    expect(polls).toEqual(shares.map(([nid, first, last]) => [startOf(first + 1), nid, last]));
  });

  test('carries only a demand that got nothing over to the next period', () => {
    const one = afterDemands([1, 30]).at(PERIOD).callNow(0).forget().at(PERIOD);
    expect(notices(one, 'poll')).toEqual([[startOf(12), 16, 32]]);
  });

  test.each([
    [NAIVE, 1],
    [POLLING, 0],
    [{ naivePollingScheme: true }, 0],
  ])('with %j, the hub sends %i of its data frames late in slot 11', (parameters, count) => {
    const sent = (time) => hubWith([1, 1], parameters).at(time).givePacket().take('data').length;
    const last = startOf(12) - 1294;
    expect([sent(last - 1), sent(last + 1)]).toEqual([count, 0]);
  });
});

describe('a sensor in slots 12 and 13', () => {
  const inOwnSlots = () => connected().at(startOf(13)).forget();

  test.each(['frame.post', 'frame.ackWithPost'])(
    'listens for one slot, from a guard time before that of a %s',
    (type) => {
      expect(fromHub(inOwnSlots(), type, { slot: 20 }).at(startOf(30)).takeLog()).toEqual([
        [startOf(14), 'SLEEP'],
        [startOf(20) - GUARD, 'RX'],
        [startOf(21) - GUARD, 'SLEEP'],
      ]);
    },
  );

  test.each([startOf(14) - 500, startOf(14) - 1])(
    'listens at once if the post comes as late as %i µs',
    (time) => {
      const one = fromHub(inOwnSlots().at(time), 'frame.post', { slot: 14 });
      expect(one.at(startOf(30)).takeLog()).toEqual([
        [time, 'RX'],
        [time + SLOT, 'SLEEP'],
      ]);
    },
  );

  test('remembers only the last post', () => {
    const one = fromHub(fromHub(inOwnSlots(), 'frame.post', { slot: 20 }), 'frame.post', { slot: 25 });
    expect(one.at(startOf(30)).takeTimes('RX')).toEqual([startOf(25) - GUARD]);
  });

  test.each(['frame.post', 'frame.poll'])('ignores a %s for another', (type) => {
    for (const header of [{ nid: 17 }, { hid: 9 }])
      expect(
        fromHub(inOwnSlots(), type, { slot: 20, ...header })
          .at(startOf(30))
          .takeLog(),
      ).toEqual([[startOf(14), 'SLEEP']]);
  });

  test('sends nothing in a posted slot until it is polled, and sleeps after the last slot of the poll', () => {
    const one = fromHub(inOwnSlots(), 'frame.post', { slot: 20 }).at(startOf(20)).forget().givePacket();
    fromHub(fromHub(one.at(startOf(20) + 134), 'frame.poll', { slot: 22 }), 'frame.ack');
    expect(one.at(startOf(30)).takeLog()).toEqual([
      [startOf(20) + 134, 'data'],
      [startOf(23), 'SLEEP'],
    ]);
  });

  test.each([
    ['frame.post', 'the beacon', 32, [80_000, 130_000]],
    ['frame.poll', 'the beacon', 32, [130_000]],
    ['frame.post', 'its own slots', 11, [80_000, 130_000]],
    ['frame.poll', 'its own slots', 11, [130_000]],
  ])('after a %s for the slot before %s, %i, sleeps only at %j', (type, _, slot, times) => {
    expect(
      fromHub(connected(), type, { slot })
        .at(2 * PERIOD)
        .takeTimes('SLEEP'),
    ).toEqual(times);
  });

  test('skips the sleep after the RAP for a posted slot between that and its own', () => {
    const one = fromHub(connected({}, { period: { rapSlots: 10 } }), 'frame.post', { slot: 11 });
    expect(one.at(PERIOD).takeTimes('SLEEP')).toEqual([startOf(14)]);
  });
});
