import { describe, expect, test } from 'vitest';
import { framesOf } from '../../../src/dev/fixtures/fixes.fixture.js';
import {
  ack,
  ACK_WAIT,
  air,
  beacon,
  coordinator,
  DATA,
  INTERVAL,
  joined,
  member,
  nextBeacon,
  SLOT,
  UNIT,
  UNSLOTTED,
} from './dialogue.fixture.js';
import { basic802154 } from './index.js';

describe('a coordinator', () => {
  const ask = (one, slots, source) =>
    one.forget().hear('frame.gtsRequest', { source, header: { slots } }).take('ack')[0].header.slotsGranted;
  const askInTurn = (one, requests) => requests.map((slots, index) => ask(one, slots, index + 2));
  const followingBeacon = (one) => one.forget().until('beacon').take('beacon')[0];

  // A slot has 60 × 2^SO symbols, and the CAP must keep 440.
  test.each([
    [{}, [15, 1], [15, 0]],
    [{ frameOrder: 0 }, [9, 8, 1], [0, 8, 0]],
    [{ frameOrder: 1 }, [6, 7, 6], [6, 0, 6]],
    [{ frameOrder: 2 }, [15, 14], [0, 14]],
    [{ frameOrder: 0, minCAPLength: 480 }, [8], [8]],
    [{ frameOrder: 0, minCAPLength: 481 }, [8, 7], [0, 7]],
    [{ frameOrder: 0, baseSlotDuration: 110 }, [13, 12], [0, 12]],
    [{ numSuperframeSlots: 8 }, [8, 7], [0, 7]],
    [{}, [1, 1, 1, 1, 1, 1, 1, 1], [1, 1, 1, 1, 1, 1, 1, 0]],
  ])('with %j answers requests for %j slots with %j', (parameters, requests, grants) => {
    expect(askInTurn(coordinator(parameters), requests)).toEqual(grants);
  });

  test('places the slots from the end backwards, in 3 bytes each, and once for each owner', () => {
    const one = coordinator();
    expect([...askInTurn(one, [3, 1, 4]), ask(one, 3, 2)]).toEqual([3, 1, 4, 3]);
    const gts = [
      { owner: 2, start: 14, length: 3 },
      { owner: 3, start: 13, length: 1 },
      { owner: 4, start: 9, length: 4 },
    ];
    const expected = { bytes: 21, header: { capSlots: 8, gts } };
    expect([followingBeacon(one), followingBeacon(one)]).toMatchObject([expected, expected]);
  });

  test.each([
    [15, { capSlots: 1, gts: [{ start: 2 }] }],
    [16, { capSlots: 16, gts: [] }],
  ])('without a least CAP, after granting %i slots announces %j', (slots, header) => {
    const one = coordinator({ minCAPLength: 0 });
    expect([ask(one, slots, 2), followingBeacon(one)]).toMatchObject([slots, { header }]);
  });

  test('of Basic802154 grants nothing', () => {
    const one = coordinator({}, { definition: basic802154 });
    expect([ask(one, 1, 2), followingBeacon(one).header.gts]).toEqual([0, []]);
  });
});

describe('a device that wants slots', () => {
  const asking = (parameters) =>
    joined({ requestGTS: 3, ...parameters })
      .givePacket()
      .until('gtsRequest');

  test.each([false, true])('asks in the CAP, before any data, when gtsOnly is %s', (gtsOnly) => {
    expect(asking({ gtsOnly }).takeFrames()).toMatchObject([
      { bytes: 10, destination: 0, header: { slots: 3 } },
    ]);
  });

  test.each([
    [3, 'data'],
    [0, 'gtsRequest'],
  ])('and is granted %i goes on with %s', (slotsGranted, next) => {
    expect(framesOf(ack(asking().forget(), { slotsGranted }).at(SLOT))[0]).toBe(next);
  });

  test('ignores a grant to another node', () => {
    const one = ack(asking().forget(), { slotsGranted: 3 }, { destination: 2 });
    expect(framesOf(one.at(SLOT))[0]).toBe('gtsRequest');
  });

  test('asks beyond macMaxFrameRetries while it has no answer', () => {
    const sent = framesOf(asking().at(2 * SLOT));
    expect([sent.length > 4, new Set(sent)]).toEqual([true, new Set(['gtsRequest'])]);
  });

  test('asks again in its next PAN', () => {
    const one = beacon(member({ requestGTS: 3 }).at(5 * INTERVAL), { source: 6 }).until('associationRequest');
    expect(ack(one, {}, { source: 6 }).until('gtsRequest').take('gtsRequest')).toMatchObject([
      { destination: 6 },
    ]);
  });
});

describe('the owner of slots', () => {
  const [last, first] = [
    { start: 15, length: 2 },
    { start: 12, length: 3 },
  ];
  const APART = {
    gts: [
      { owner: 1, ...last },
      { owner: 2, ...first },
    ],
  };
  const ADJOINING = {
    gts: [
      { owner: 2, ...last },
      { owner: 1, ...first },
    ],
  };
  const owner = (parameters, fields = APART) =>
    member({ ...UNSLOTTED, requestGTS: 2, ...parameters }, fields);

  test.each([
    [{}, 200],
    [{ phyDelaySleep2Tx: 1.5 }, 1500],
  ])('with %j wakes %i µs before them, and sleeps after them', (parameters, early) => {
    expect(
      owner(parameters)
        .at(20 * SLOT)
        .takeLog(),
    ).toEqual([
      [11 * SLOT, 'SLEEP'],
      [14 * SLOT - early, 'RX'],
      [16 * SLOT, 'SLEEP'],
    ]);
  });

  test('stays awake if they follow the CAP', () => {
    expect(
      owner({}, ADJOINING)
        .at(20 * SLOT)
        .takeLog(),
    ).toEqual([[14 * SLOT, 'SLEEP']]);
  });

  test('uses the CAP too, unless gtsOnly is set', () => {
    const start = (gtsOnly, fields) => owner({ gtsOnly }, fields).givePacket().until('data').time;
    expect([start(false), start(true), start(true, ADJOINING)]).toEqual([
      air(18) + UNIT,
      14 * SLOT,
      11 * SLOT,
    ]);
  });

  test('sends and repeats in them without a back-off or sensing', () => {
    const one = owner({ gtsOnly: true }).setChannel('busy').givePacket().givePacket();
    ack(one.at(14 * SLOT + 1700)).at(16 * SLOT);
    expect(one.takeTimes('data')).toEqual([0, 1700, 1700 + DATA + ACK_WAIT].map((time) => 14 * SLOT + time));
    expect([one.takeDraws(), one.takeSensings(), one.fates]).toEqual([
      [],
      [],
      ['acknowledged', 'noAcknowledgement'],
    ]);
  });

  test('sends nothing while its radio wakes', () => {
    expect(
      owner()
        .at(14 * SLOT - 100)
        .givePacket()
        .until('data').time,
    ).toBe(14 * SLOT);
  });

  test('sends only what ends within them', () => {
    const sent = (time) =>
      owner({}, ADJOINING)
        .at(time)
        .givePacket()
        .at(20 * SLOT)
        .take('data').length;
    const latest = 14 * SLOT - DATA - ACK_WAIT;
    expect([sent(latest - 0.001), sent(latest + 0.001)]).toEqual([1, 0]);
  });

  test.each([
    ['apart from', APART, 14 * SLOT],
    ['next to', ADJOINING, 11 * SLOT - 500],
  ])('%s the CAP, sends a frame that would overrun the CAP at the first chance', (_, fields, time) => {
    expect(
      owner({}, fields)
        .at(11 * SLOT - 500 - UNIT)
        .givePacket()
        .until('data').time,
    ).toBe(time);
  });

  test('lets a back-off that reaches into them lapse', () => {
    const one = owner({}, ADJOINING)
      .at(11 * SLOT - 250)
      .givePacket(-1)
      .at(14 * SLOT);
    expect([one.takeTimes('data'), one.takeSensings()]).toEqual([[11 * SLOT], []]);
  });

  test('has none in a superframe whose beacon does not list them', () => {
    const one = nextBeacon(owner({ gtsOnly: true })).givePacket();
    expect(one.at(20 * SLOT).takeLog()).toEqual([[16 * SLOT, 'SLEEP']]);
  });
});
