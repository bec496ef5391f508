import { describe, expect, test } from 'vitest';
import { framesOf } from '../../../src/dev/fixtures/fixes.fixture.js';
import {
  answered,
  assign,
  beacon,
  BEACON_END,
  connected,
  fromHub,
  HOLD_OFF,
  hub,
  nextBeacon,
  PERIOD,
  RAP_END,
  request,
  sensor,
  toHub,
} from './dialogue.fixture.js';

const ALLOCATION = { nid: 16, start: 12, end: 14 };

describe('an unconnected sensor', () => {
  const nidsOfRequests = (one) => one.take('request').map(({ header }) => header.nid);

  test('is silent until it hears a beacon', () => {
    expect(
      sensor()
        .givePacket()
        .at(10 * PERIOD)
        .takeLog(),
    ).toEqual([]);
  });

  test.each([
    [0, 1],
    [13, 14],
  ])('after drawing %i asks under the temporary NID %i', (draw, nid) => {
    const one = sensor({}, { draws: [draw] });
    expect(one.takeDraws()).toEqual([{ stream: 0, below: 14 }]);
    expect(beacon(one, { hid: 6 }).take('request')).toMatchObject([
      { time: BEACON_END, bytes: 35, source: 1, header: { hid: 6, nid, slots: 2 } },
    ]);
  });

  test.each([
    [{ scheduledAccessLength: 0 }, [0]],
    [{ scheduledAccessLength: -1 }, []],
    [{ enableRAP: false }, [2]],
  ])('with %j asks for %j slots', (parameters, slots) => {
    expect(
      beacon(sensor(parameters))
        .take('request')
        .map(({ header }) => header.slots),
    ).toEqual(slots);
  });

  test('unanswered, asks twice after each beacon, keeps its data and never sleeps', () => {
    const one = beacon(sensor().givePacket());
    // 328 µs of request, two gaps and 104 µs of acknowledgement, stretched by 1 in 10,000.
    const expected = [
      [270, 'request'],
      [762.0492, 'request'],
    ];
    expect([one.at(PERIOD).takeLog(), nextBeacon(one).at(PERIOD).takeLog()]).toEqual([expected, expected]);
  });

  test("drops a request that it could not send, for one to the next beacon's hub", () => {
    const one = beacon(sensor().setChannel('busy')).at(PERIOD).setChannel('clear');
    expect(nextBeacon(one, { hid: 6 }).at(PERIOD).take('request')).toMatchObject([{ header: { hid: 6 } }]);
  });

  test('acknowledges a refusal, and asks again in the next period', () => {
    const one = answered('noSlots').givePacket().at(PERIOD);
    expect([framesOf(one), framesOf(nextBeacon(one))]).toEqual([[], ['request']]);
  });

  test.each([
    ['an assignment for another node', (one) => assign(one, ALLOCATION, { recipient: 2 }), 10],
    ['an acknowledgement before it has sent', (one) => fromHub(one, 'frame.ack', { nid: 3 }), 10],
    ['an assignment for another NID', (one) => assign(one, ALLOCATION, { nid: 4, recipient: 2 }), 3],
    ['an acknowledgement for another NID', (one) => fromHub(one, 'frame.ack', { nid: 4 }), 3],
    ["another's request", (one) => fromHub(one, 'frame.request', { nid: 3, slots: 1 }), 3],
  ])('changes its NID only on a sign that it is shared: %s', (_, hear, nid) => {
    const one = hear(beacon(sensor().willDraw(3, 9))).at(RAP_END);
    expect(one.takeFrames().map(({ header }) => header.nid)).toEqual([nid, nid]);
    expect(nidsOfRequests(nextBeacon(one))).toEqual([nid]);
  });

  test('once accepted, sends its data in the rest of the RAP', () => {
    const one = fromHub(beacon(sensor().givePacket(), { hid: 6 }), 'frame.ack', { hid: 6, nid: 3 })
      .at(2000)
      .forget();
    expect(
      assign(one, { ...ALLOCATION, nid: 21 }, { hid: 6 })
        .until('data')
        .takeFrames(),
    ).toMatchObject([
      { type: 'frame.ack', header: { hid: 6, nid: 3 } },
      { type: 'frame.data', header: { hid: 6, nid: 21 } },
    ]);
    expect(one.time).toBe(2000 + HOLD_OFF);
  });

  test('neither sleeps, contends nor uses its slots between that RAP and the next beacon', () => {
    const one = answered(ALLOCATION)
      .at(RAP_END + 1)
      .forget()
      .givePacket()
      .at(PERIOD);
    expect([one.takeLog(), one.takeDraws()]).toEqual([[], []]);
  });

  test('repeats an unacknowledged request under its new NID', () => {
    expect(nidsOfRequests(assign(beacon(sensor()), ALLOCATION).at(RAP_END))).toEqual([3, 16]);
  });
});

test.each([
  [3, []],
  [16, ['ack']],
])('a connected sensor answers a further assignment to NID %i with %j', (nid, answer) => {
  expect(framesOf(assign(connected(), ALLOCATION, { nid }))).toEqual(answer);
});

describe('a hub', () => {
  test('acknowledges a request, and then contends to send the assignment', () => {
    const one = toHub(hub({ enableRAP: false }).at(1000).forget(), 'frame.request', { nid: 7, slots: 4 }, 5);
    expect(one.until('assignment').time).toBe(1000 + HOLD_OFF);
    expect([one.takeBounds(), one.takeFrames()]).toMatchObject([
      [16],
      [
        { type: 'frame.ack', header: { hid: 1, nid: 7 } },
        { bytes: 36, header: { hid: 1, nid: 7, recipient: 5, answer: { nid: 16, start: 9, end: 13 } } },
      ],
    ]);
  });

  test('ignores a request to another hub', () => {
    expect(toHub(hub().forget(), 'frame.request', { hid: 9, slots: 1 }).at(RAP_END).takeLog()).toEqual([]);
  });

  // Each answer is a NID, the first slot and the one after the last.
  test.each([
    [
      {},
      [3, 0, 5],
      [
        [16, 9, 12],
        [17, 12, 12],
        [18, 12, 17],
      ],
    ],
    [{}, [25, 24, 1, 0], ['noSlots', [16, 9, 33], 'noSlots', [17, 33, 33]]],
    [{ RAP1Length: 2, beaconPeriodLength: 6 }, [3, 2, 1], [[16, 3, 6], 'noSlots', [17, 6, 7]]],
  ])('with %j answers requests for %j slots with %j', (parameters, requests, answers) => {
    const one = hub(parameters);
    const given = requests.map((slots, index) => request(one, index + 2, slots).header.answer);
    expect(given.map((answer) => (answer.nid ? [answer.nid, answer.start, answer.end] : answer))).toEqual(
      answers,
    );
  });

  test('gives a node that asks again what it has already', () => {
    const one = hub();
    const answers = [
      [2, 20],
      [3, 1],
      [2, 20],
    ].map(([source, slots]) => request(one, source, slots).header.answer);
    expect(answers.at(-1)).toEqual({ nid: 16, start: 9, end: 29 });
  });

  test('has NIDs from 16 to 239', () => {
    const one = hub();
    const answers = Array.from({ length: 225 }, (_, index) => request(one, index + 2, 0).header.answer);
    expect(answers.slice(-2)).toEqual([{ nid: 239, start: 9, end: 9 }, 'noNid']);
  });

  test('sends assignments in order, and before data that waits', () => {
    const one = hub({ maxPacketTries: 1 }).givePacket();
    toHub(toHub(one, 'frame.request', { slots: 1 }, 5), 'frame.request', { slots: 1 }, 4)
      .forget()
      .at(RAP_END);
    expect(one.takeFrames().map(({ type, header }) => header.recipient ?? type)).toEqual([
      5,
      4,
      'frame.data',
    ]);
  });
});
