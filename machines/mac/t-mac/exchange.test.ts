import { describe, expect, test } from 'vitest';
import { timeOf, expectTrace, TRACED } from '../../../src/dev/fixtures/dialogue.fixture.js';
import {
  ACK,
  air,
  awaitingAck,
  awaitingCts,
  contending,
  CTS,
  DATA,
  guest,
  idle,
  overheard,
  reserving,
  RTS,
  unscheduled,
} from './t-mac.fixture.js';

/** Long enough for the end of the active period to play no part. */
const PATIENT = { listenTimeout: 100 };

describe('the sender', () => {
  test('sends RTS and DATA, and contends for the next frame on the ACK', () => {
    const one = awaitingAck({}, [0, 3]).at(8).hear('frame.ack').expectUntil(14, { 13: 'sense rts' });
    expect(one.frames).toMatchObject([
      {
        type: 'frame.rts',
        source: 1,
        destination: 0,
        bytes: 13,
        header: { nav: timeOf(RTS + CTS + ACK + DATA) },
      },
      { type: 'frame.data', source: 1, destination: 0, bytes: 31, sequenceNumber: 1 },
      { type: 'frame.rts', destination: 3 },
    ]);
    expect(one.fates).toEqual(['acknowledged']);
  });

  test('reserves by its own sizes and its own idea of the radio', () => {
    const sizes = { rtsPacketSize: 20, ctsPacketSize: 30, ackPacketSize: 50, macPacketOverhead: 7 };
    const nav = ((20 + 30 + 50 + 27 + 4 * 2) * 8) / 100;
    expect(awaitingCts({ ...sizes, phyDataRate: 100, phyFrameOverhead: 2 }).frames).toMatchObject([
      { bytes: 20, header: { nav: timeOf(nav) } },
    ]);
  });

  test.each([
    [{ maxTxRetries: 1 }, 'rts', [5]],
    [{}, 'rts', [5, 5 + RTS + 5 + 5]],
    [{ maxTxRetries: 3, waitTimeout: 2 }, 'rts', [5, 5 + (RTS + 7), 5 + 2 * (RTS + 7)]],
    [{ useRtsCts: false }, 'data', [5, 5 + DATA + 5 + 5]],
    [{ maxTxRetries: 0 }, 'rts', []],
  ])('with %j and no reply, sends its %s at %j and gives up', (parameters, frame, times) => {
    const one = contending({ ...PATIENT, ...parameters });
    one.expectUntil(99, Object.fromEntries(times.map((time) => [time, `sense ${frame}`])));
    expect(one.fates).toEqual(['noAcknowledgement']);
  });

  test('gives each frame its own attempts, and a dropped one costs no further draw', () => {
    const one = contending(PATIENT, [2, 3]).at(99);
    expect(one.frames.map(({ destination }) => destination)).toEqual([2, 2, 3, 3]);
    expect(one.drawn).toEqual([0, 4]);
  });

  test('without an ACK, starts again from the RTS', () => {
    awaitingAck(PATIENT).expectUntil(99, { [6 + DATA + 5 + 5]: 'sense rts' });
  });

  test('sends a broadcast once, without an RTS, and contends again at its end', () => {
    const one = contending({}, [-1, -1]).expectUntil(25, { 5: 'sense data', [5 + DATA + 5]: 'sense data' });
    expect(one.frames.map(({ sequenceNumber }) => sequenceNumber)).toEqual([1, 2]);
    expect(one.fates).toEqual(['sent', 'sent']);
  });

  test('without attempts, drops even a broadcast', () => {
    contending({ maxTxRetries: 0 }, [-1]).expectUntil(600, { 15: 'sense SLEEP' });
  });

  test('contends again at once on a CTS from another node', () => {
    awaitingCts()
      .willDraw({ 1: [0.1] })
      .at(6)
      .hear('frame.cts', { source: 5 })
      .expectUntil(7, { 7: 'sense rts' });
  });

  test.each([
    ['an ACK in place of the CTS', awaitingCts, 'frame.ack', {}, 5 + RTS],
    ['a second CTS', awaitingAck, 'frame.cts', {}, 6 + DATA],
    ['an ACK from another node', awaitingAck, 'frame.ack', { source: 5 }, 6 + DATA],
  ])('ignores %s', (_, fixture, type, fields, end) => {
    fixture(PATIENT)
      .at(7)
      .hear(type, fields)
      .expectUntil(20, { [end + 5 + 5]: 'sense rts' });
  });

  test('ignores a CTS that comes too late', () => {
    awaitingCts()
      .at(11)
      .hear('frame.cts')
      .expectUntil(16, { [5 + RTS + 5 + 5]: 'sense rts' });
  });

  test.each([
    ['frame.cts', awaitingCts],
    ['frame.ack', awaitingAck],
  ])("does not take its next hop's %s to another node for its own", (type, fixture) => {
    const one = fixture(PATIENT)
      .at(7)
      .hear(type, overheard(20, { source: 0 }));
    one.expectUntil(33, { [7 + 20 + 5]: 'sense rts' });
  });
});

describe('the receiver', () => {
  test.each([13, 40])('answers an RTS with a CTS of %i bytes, which reserves the rest', (bytes) => {
    const one = idle({ ctsPacketSize: bytes }).hear('frame.rts', reserving(9, { source: 4 }));
    expect(one.expectUntil(1, { 0: 'cts' }).frames).toMatchObject([
      { source: 1, destination: 4, bytes, header: { nav: timeOf(9 - air(bytes)) } },
    ]);
  });

  test('waits for the data before it contends again', () => {
    const one = contending().at(1).hear('frame.rts', reserving(3));
    one.expectUntil(12, { 1: 'cts', [1 + CTS + 5 + 5]: 'sense rts' });
  });

  test.each([11, 40])('acknowledges data with %i bytes, and contends again at their end', (bytes) => {
    const one = contending({ ackPacketSize: bytes })
      .at(1)
      .hear('frame.data', { source: 4, sequenceNumber: 9 });
    one.expectUntil(8, { 1: 'up ack', [1 + air(bytes) + 5]: 'sense rts' });
    expect(one.frames[0]).toMatchObject({ source: 1, destination: 4, bytes, sequenceNumber: 9 });
  });

  test.each([
    [{ sequenceNumber: 6 }, 'up ack'],
    [{ sequenceNumber: 5 }, 'ack'],
    [{ sequenceNumber: 4 }, 'ack'],
    [{ sequenceNumber: 5, source: 2 }, 'up ack'],
    [{ sequenceNumber: 6, destination: -1 }, 'up'],
    [{ sequenceNumber: 5, destination: -1 }, undefined],
    [{ sequenceNumber: 6, destination: 7 }, undefined],
  ])('after number 5 of node 0, data with %j leads to "%s"', (fields, words) => {
    const one = idle().hear('frame.data', { sequenceNumber: 5 }).at(2).hear('frame.data', fields);
    one.expectUntil(3, { 0: 'up ack', 2: words });
  });

  test.each([
    ['without a schedule', unscheduled],
    ['as a guest', guest],
    ['in its own exchange', awaitingCts],
    ['without useRtsCts', () => idle({ useRtsCts: false })],
    ['during a reservation', () => idle().hear('frame.cts', overheard(30))],
  ])('replies %s too', (_, fixture) => {
    const one = fixture().at(6).hear('frame.rts', reserving(3)).at(8).hear('frame.data');
    one.expectUntil(8, { 6: 'cts', 8: 'up ack' });
  });

  test.each([
    ['a broadcast', { destination: -1 }, 'up'],
    ["another protocol's frame", { protocol: 'Other' }, undefined],
    ["another protocol's frame for another node", { protocol: 'Other', destination: 7 }, undefined],
  ])('goes on contending after %s', (_, fields, words) => {
    contending().at(1).hear('frame.data', fields).expectUntil(5, { 1: words, 5: 'sense rts' });
  });
});

describe('the buffer', () => {
  test('keeps a packet that comes in an idle period for the next cycle', () => {
    idle().at(1).givePacket().expectUntil(615, { 15: 'sense SLEEP', 610: 'RX', 615: 'sense rts' });
  });

  test('counts the frame in service, and a refused packet uses up a number', () => {
    const one = contending({ macBufferSize: 2 }, [-1, -1])
      .givePacket(-1)
      .expectUntil(0, { 0: 'macBufferFull' });
    expect(
      one
        .at(6)
        .givePacket(-1)
        .at(30)
        .frames.map(({ sequenceNumber }) => sequenceNumber),
    ).toEqual([1, 2, 4]);
    expect(one.fates).toEqual(['bufferFull', 'sent', 'sent', 'sent']);
  });

  test.each([
    [31, 'sent'],
    [30, 'oversized'],
  ])('with macMaxPacketSize %i, a frame of 31 bytes is %s', (macMaxPacketSize, fate) => {
    expect(contending({ macMaxPacketSize }, [-1]).at(10).fates).toEqual([fate]);
  });
});

test('the output counts the frames by type, repeats included', () => {
  const one = awaitingAck(PATIENT)
    .at(50)
    .hear('frame.rts', reserving(3))
    .hear('frame.data')
    .hear('frame.data');
  expect(one.finish()).toEqual({ 'Sent packets breakdown': { SYNC: 1, RTS: 2, DATA: 1, CTS: 1, ACK: 2 } });
});

test('the trace has the schedule, and each frame, drop and sleep', () => {
  const one = contending({ ...TRACED, macBufferSize: 1, maxTxRetries: 1 }, [3, 3])
    .at(20)
    .hear('frame.data');
  expectTrace(
    one,
    'node 0',
    'SYNC',
    'sleep',
    'full',
    'RTS to 3',
    'attempts',
    'sleep',
    'DATA from 0',
    'ACK to 0',
  );
});
