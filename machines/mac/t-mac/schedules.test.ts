import { describe, expect, test } from 'vitest';
import { dialogue, timeOf } from '../../../src/dev/fixtures/dialogue.fixture.js';
import { tMac } from './index.js';
import {
  air,
  announcing,
  BETWEEN_OTHERS,
  CARRIER,
  guest,
  idle,
  reserving,
  SYNC,
  unscheduled,
} from './t-mac.fixture.js';

const SINK = { application: { isSink: true } };

describe('creating a schedule', () => {
  test.each([
    { allowSinkSync: true, isSink: true, frameTime: 610, created: 100 },
    { allowSinkSync: true, isSink: false, frameTime: 610, created: (3 + 0.5) * 610 },
    { allowSinkSync: true, isSink: false, frameTime: 200, created: (3 + 0.5) * 200 },
    { allowSinkSync: false, isSink: true, frameTime: 610, created: 100 + 0.5 * 610 },
    { allowSinkSync: false, isSink: false, frameTime: 200, created: 100 + 0.5 * 200 },
  ])('%j', ({ isSink, created, ...parameters }) => {
    dialogue(tMac, { parameters, application: { isSink } }).expectUntil(created + parameters.frameTime, {
      0: 'interruptsOn',
      [created + 5]: 'sense sync',
      [created + 15]: 'sense SLEEP',
      [created + parameters.frameTime]: 'RX',
    });
  });

  test.each([0, 0.25, 0.999])('the random part of the wait is the share %d of a cycle', (draw) => {
    const created = (3 + draw) * 610;
    unscheduled({}, { draws: { 1: [draw] } }).expectUntil(created + 5, { [created + 5]: 'sense sync' });
  });

  test.each([11, 40])('a SYNC of %i bytes gives the time from its end to the next cycle', (bytes) => {
    expect(unscheduled({ syncPacketSize: bytes }, SINK).at(110).frames).toMatchObject([
      { bytes, destination: -1, header: { id: 1, version: 0, untilNextCycle: timeOf(610 - 5 - air(bytes)) } },
    ]);
  });

  test('that time does not allow for a repeated assessment', () => {
    const one = unscheduled({}, SINK).setChannel('notValidYet').at(105).setChannel('clear');
    one.expectUntil(106, { 105: 'sense', 105.128: 'sense sync' });
    expect(one.frames[0].header.untilNextCycle).toEqual(timeOf(610 - 5 - SYNC));
  });

  test('a SYNC goes before data, which contends when it has ended', () => {
    unscheduled({}, SINK)
      .givePacket(-1)
      .expectUntil(112, { 105: 'sense sync', [105 + SYNC + 5]: 'sense data' });
  });

  test('a SYNC that loses the channel is sent in the next cycle', () => {
    expect(unscheduled({}, SINK).at(102).send(CARRIER).timesOf('sync', 2000)).toEqual([715]);
  });

  test.each([
    // Cycles begin at 100 + 610 k, and a SYNC follows 5 ms into the first one after each renewal.
    [6, [105, 6205, 12305]],
    [2.9, [105, 2545, 4375]],
  ])('with resyncTime %d, the versions go out at %j', (resyncTime, times) => {
    const one = unscheduled({ resyncTime }, SINK);
    expect(one.timesOf('sync', times.at(-1))).toEqual(times);
    expect(one.frames.map(({ header }) => header.version)).toEqual([0, 1, 2]);
  });

  test('a busy channel does not disturb the wait', () => {
    unscheduled({}, SINK).send(CARRIER).expectUntil(105, { 105: 'sense sync' });
  });

  test.each([1, 1900])('a node that overhears a frame after %i ms never creates one', (time) => {
    unscheduled()
      .at(time)
      .resetStopwatch()
      .hear('frame.data', BETWEEN_OTHERS)
      .expectUntil(10_000, { [15 * Math.ceil(time / 15) + 15 - time]: 'sense SLEEP' });
  });

  test.each([
    ['an RTS', (one) => one.hear('frame.rts', reserving(3))],
    ['data', (one) => one.hear('frame.data')],
  ])('nor does one that has answered %s', (_, answer) => {
    expect(answer(unscheduled()).timesOf('sync', 10_000)).toEqual([]);
  });
});

describe('the primary schedule', () => {
  test('is the first that is heard, and is passed on once and never renewed', () => {
    const one = unscheduled()
      .at(50)
      .hear('frame.sync', announcing(4, 3, 300));
    one.expectUntil(960, { 55: 'sense sync', 65: 'sense SLEEP', 350: 'RX', 365: 'sense SLEEP', 960: 'RX' });
    expect(one.at(7000).frames.map(({ header }) => header)).toEqual([
      { id: 4, version: 3, untilNextCycle: timeOf(300 - 5 - SYNC) },
    ]);
  });

  test('can be adopted after the node has slept without one', () => {
    const one = unscheduled().hear('frame.data', BETWEEN_OTHERS).expectUntil(50, { 15: 'sense SLEEP' });
    one.hear('frame.sync', announcing(4, 0, 300)).expectUntil(60, { 55: 'sense sync' });
  });

  test.each([
    [-1, 609],
    [-700, 520],
  ])('a cycle that is announced for %i ms begins after %i', (announced, begins) => {
    expect(
      unscheduled()
        .hear('frame.sync', announcing(4, 0, announced))
        .timesOf('RX', 610),
    ).toEqual([begins]);
  });

  test('a cycle that is announced for this instant begins at once', () => {
    const one = unscheduled()
      .hear('frame.sync', announcing(4, 0, 0))
      .at(20);
    expect(one.hear('frame.sync', announcing(5, 0, 100)).timesOf('RX', 800)).toEqual([610, 730]);
  });

  test.each([590, 620])(
    'a newer version moves the next cycle to %i ms from now, and is passed on in it',
    (ms) => {
      const one = idle()
        .at(2)
        .hear('frame.sync', announcing(0, 1, ms));
      one.expectUntil(ms + 630, {
        15: 'sense SLEEP',
        [2 + ms]: 'RX',
        [2 + ms + 5]: 'sense sync',
        [2 + ms + 15]: 'sense SLEEP',
        [2 + ms + 610]: 'RX',
        [2 + ms + 625]: 'sense SLEEP',
      });
      expect(one.frames[0].header).toEqual({ id: 0, version: 1, untilNextCycle: timeOf(610 - 5 - SYNC) });
    },
  );

  test.each([
    ['a newer version that moves nothing', 1, 608],
    ['the same version', 0, 100],
    ['an older version', -1, 100],
  ])('%s is not passed on', (_, version, ms) => {
    idle()
      .at(2)
      .hear('frame.sync', announcing(0, version, ms))
      .expectUntil(620, { 15: 'sense SLEEP', 610: 'RX' });
  });

  test('its cycles and active periods are measured by a drifting clock', () => {
    idle({}, { driftFactor: 1.25 }).expectUntil(770, { [15 * 1.25]: 'sense SLEEP', [610 * 1.25]: 'RX' });
  });
});

describe('a secondary schedule', () => {
  const knowing = (ms) =>
    idle()
      .at(2)
      .hear('frame.sync', announcing(5, 3, ms));

  test.each([
    [200, [610, 812, 1220, 1422]],
    [700, [610, 702, 1220, 1312]],
    // The next cycle replaces a timer that is set for more than a cycle.
    [1300, [610, 1220]],
  ])('announced for %i ms from now, wakes the node at %j', (ms, wakings) => {
    expect(knowing(ms).timesOf('RX', 1500)).toEqual(wakings);
  });

  test('is one of many', () => {
    expect(
      knowing(200)
        .hear('frame.sync', announcing(6, 0, 400))
        .timesOf('RX', 1200),
    ).toEqual([610, 812, 1012]);
  });

  test.each([
    [4, 300, 912],
    [4, 700, 702],
    [4, 1300, 692],
    [3, 300, 812],
  ])('version %i, announced for %i ms from now, wakes the node at %i', (version, ms, waking) => {
    const one = knowing(200).hear('frame.sync', announcing(5, version, ms));
    expect(one.hear('frame.sync', announcing(5, version, 50)).timesOf('RX', 1200)).toEqual([610, waking]);
  });

  test('a correction leaves the wake-up of this cycle alone', () => {
    const one = knowing(200)
      .at(612)
      .hear('frame.sync', announcing(5, 4, 300));
    expect(one.timesOf('RX', 1600)).toEqual([610, 812, 1220, 1522]);
  });

  test('is placed relative to a primary one that has just been corrected', () => {
    const one = idle()
      .hear('frame.sync', announcing(0, 1, 620))
      .hear('frame.sync', announcing(5, 0, 100));
    expect(one.timesOf('RX', 1200)).toEqual([620, 710]);
  });

  test('is for listening: the node sends only in its own, and does not announce it', () => {
    guest().expectUntil(415, { 15: 'sense SLEEP', 410: 'RX', 415: 'sense rts' });
  });

  test('lengthens an active period that it begins in', () => {
    knowing(8).expectUntil(700, { 15: 'sense SLEEP', 610: 'RX', [620 + 15]: 'sense SLEEP' });
  });
});
