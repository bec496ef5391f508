import { describe, expect, test } from 'vitest';
import {
  ack,
  ACK_WAIT,
  air,
  awaitingAck,
  coordinator,
  DATA,
  device,
  member,
  SLOT,
  UNIT,
  UNSLOTTED,
} from './dialogue.fixture.js';

const TIME_OUT = 10_000 + DATA + ACK_WAIT;

describe('a sender', () => {
  // The frame, a unit, two turnarounds and the acknowledgement; then a back-off of one unit.
  test.each([
    [{}, 1280 + 320 + 40 + 384 + 320],
    [{ phyDelayRx2Tx: 0.192 }, 1280 + 320 + 384 + 384 + 320],
    [{ phyFrameOverhead: 8 }, 1344 + 320 + 40 + 448 + 320],
    [{ macPacketOverhead: 4 }, 960 + 320 + 40 + 384 + 320],
    [{ unitBackoffPeriod: 10 }, 1280 + 160 + 40 + 384 + 160],
    [{ phyDataRate: 500, phyBitsPerSymbol: 8 }, 640 + 320 + 40 + 192 + 320],
  ])('with %j repeats an unanswered frame after %i µs', (parameters, gap) => {
    const one = member({ ...UNSLOTTED, ...parameters })
      .givePacket()
      .until('data');
    expect(one.forget().callNow(0).until('data').time).toBe(gap);
  });

  test.each([1, 2, 5])('makes %i attempts in all, each from the first window', (macMaxFrameRetries) => {
    const one = member({ macMaxFrameRetries })
      .givePacket()
      .at(16 * SLOT);
    expect(one.take('data').map(({ sequenceNumber }) => sequenceNumber)).toEqual(
      Array(macMaxFrameRetries).fill(1),
    );
    expect([one.takeBounds(), one.fates]).toEqual([
      Array(macMaxFrameRetries).fill(31),
      ['noAcknowledgement'],
    ]);
  });

  test('with a negative limit goes on for as long as there is room', () => {
    const one = awaitingAck({ macMaxFrameRetries: -1 }).at(16 * SLOT);
    // 10,000 + 2344 k + 2024 ≤ 245,760 holds up to k = 99.
    expect([one.take('data').length, one.fates]).toEqual([99, []]);
  });

  test('spends an attempt on a channel that stays busy', () => {
    const one = member({ ...UNSLOTTED, macMaxCSMABackoffs: 0 })
      .at(1000)
      .setChannel('busy')
      .givePacket();
    expect(one.at(1400).setChannel('clear').at(SLOT).takeTimes('data')).toEqual([1000 + 2 * UNIT]);
  });

  test('goes on to the next frame as soon as it has the acknowledgement', () => {
    const one = ack(awaitingAck().givePacket(7).givePacket(8).at(11_500)).until('data');
    expect(one.take('data')).toMatchObject([
      { time: 11_500 + UNIT, destination: 7, sequenceNumber: 2, bytes: 34 },
    ]);
    expect(one.fates).toEqual(['acknowledged']);
  });

  test('falls silent after the acknowledgement of its last frame', () => {
    expect(
      ack(awaitingAck())
        .at(15 * SLOT)
        .takeLog(),
    ).toEqual([]);
  });

  test('takes an acknowledgement of another frame for a failure, and tries again at once', () => {
    const one = ack(awaitingAck().at(11_000), { dataNumber: 1 }).until('data');
    expect([one.time, one.fates]).toEqual([11_000 + UNIT, []]);
  });

  test('ignores an acknowledgement for another node', () => {
    const one = ack(awaitingAck(), {}, { destination: 2 }).until('data');
    expect([one.time, one.fates]).toEqual([TIME_OUT + UNIT, []]);
  });

  test('accepts a late acknowledgement, and the back-off then runs out with nothing to send', () => {
    const one = ack(awaitingAck().at(TIME_OUT + 1)).at(15 * SLOT);
    expect([one.fates, one.takeSensings(), one.takeLog()]).toEqual([['acknowledged'], [TIME_OUT + UNIT], []]);
  });

  test('sends a broadcast once, and contends again when it has ended', () => {
    const one = member(UNSLOTTED)
      .at(1000)
      .givePacket(-1)
      .givePacket(-1)
      .at(15 * SLOT);
    expect([one.takeTimes('data'), one.fates]).toEqual([
      [1000 + UNIT, 1000 + UNIT + DATA + UNIT],
      ['sent', 'sent'],
    ]);
  });
});

describe.each([
  ['a coordinator', (parameters) => coordinator(parameters).at(1000).forget()],
  ['a member', (parameters) => member(parameters).at(1000)],
])('%s', (_, receiver) => {
  test('passes data up, and acknowledges it at once', () => {
    const sent = receiver().hear('frame.data', { source: 5, sequenceNumber: 8 }).takeSent();
    expect(sent).toMatchObject([
      { type: 'packet.data', lastHop: 5 },
      { frame: { type: 'frame.ack', bytes: 6, destination: 5, header: { dataNumber: 7, slotsGranted: 0 } } },
      { type: 'radioCommand.TX' },
    ]);
  });

  test.each([
    [1, ['packet.data', 'ack', 'ack']],
    [-1, ['packet.data']],
    [2, []],
  ])('answers the same frame to %i, heard twice, with %j', (destination, names) => {
    const one = receiver().hear('frame.data', { destination }).hear('frame.data', { destination });
    expect(one.takeLog()).toEqual(names.map((name) => [1000, name]));
  });

  test.each([1, 2])('holds a new frame back until acknowledgement %i has ended', (times) => {
    const one = receiver(UNSLOTTED);
    for (let time = 1; time <= times; time++) one.at(time * 2000).hear('frame.data');
    expect(one.givePacket().until('data').time).toBe(times * 2000 + air(6) + UNIT);
  });

  test('begins its back-off afresh after acknowledging', () => {
    const one = receiver(UNSLOTTED).willDraw(30, 2).givePacket().at(2000).hear('frame.data');
    expect(one.until('data').time).toBe(2000 + air(6) + 3 * UNIT);
  });
});

test('acknowledging does not cut short the wait for an acknowledgement', () => {
  expect(awaitingAck().hear('frame.data').until('data').time).toBe(TIME_OUT + UNIT);
});

test('a device outside any PAN takes data too', () => {
  expect(device().hear('frame.data').takeLog()).toEqual([
    [0, 'packet.data'],
    [0, 'ack'],
  ]);
});
