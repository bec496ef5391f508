// Future request-to-send: a node that has to keep quiet tells its next hop to stay awake.
import { describe, expect, test } from 'vitest';
import { timeOf } from '../../../src/dev/fixtures/dialogue.fixture.js';
import {
  ACK,
  air,
  awaitingCts,
  CARRIER,
  contending,
  CTS,
  DATA,
  guest,
  idle,
  overheard,
  reserving,
  RTS,
} from './t-mac.fixture.js';

const FRTS = { useFrts: true };
const FILLER = air(18);

describe('the filler', () => {
  test.each([
    // A CTS, what can be sent during an assessment, rounded up, and one byte more.
    [{}, 13 + 4 + 1],
    [{ ctsPacketSize: 20, phyDelayForValidCS: 0.2 }, 20 + 7 + 1],
    [{ phyDataRate: 1000 }, 13 + 16 + 1],
  ])('with %j has %i bytes, and goes out with the data', (parameters, bytes) => {
    const one = awaitingCts({ ...FRTS, ...parameters })
      .hear('frame.cts')
      .expectUntil(5, { 5: 'queue(ds) data' });
    expect(one.frames[1]).toMatchObject({ destination: 0, bytes });
    expect(one.finish()['Sent packets breakdown']).toEqual({ SYNC: 1, RTS: 1, DS: 1, DATA: 1 });
  });

  test('is part of the reservation', () => {
    expect(awaitingCts(FRTS).frames[0].header.nav).toEqual(timeOf(RTS + CTS + ACK + DATA + FILLER));
  });

  test("lengthens the sender's wait and its active period", () => {
    const one = awaitingCts({ ...FRTS, conservativeTA: false })
      .at(6)
      .hear('frame.cts');
    const end = 6 + FILLER + DATA;
    one.expectUntil(end + 15.5, { 6: 'queue(ds) data', [end + 5 + 5]: 'sense rts', [end + 15]: 'SLEEP' });
  });

  test("lengthens the receiver's wait", () => {
    const one = contending(FRTS).hear('frame.rts', reserving(3)).hear('frame.ds');
    one.expectUntil(12, { 0: 'cts', [CTS + FILLER + 5 + 5]: 'sense rts' });
  });

  test.each([
    ['from another node', { source: 5 }],
    ['for another node', overheard(3, { source: 0 })],
  ])('is not sent on a CTS %s', (_, fields) => {
    awaitingCts(FRTS).hear('frame.cts', fields).expectUntil(9, {});
  });
});

describe('a node that overhears a CTS', () => {
  test.each([
    [20, 20 - 0.128 - CTS],
    [0.5, 0],
  ])('for %d ms warns its next hop of the %d that remain, and contends after them', (nav, rest) => {
    const one = contending(FRTS, [3]).at(1).hear('frame.cts', overheard(nav));
    one.expectUntil(nav + 6, { 1.128: 'sense frts', [1 + nav + 5]: 'sense rts' });
    expect(one.frames[0]).toMatchObject({ destination: 3, bytes: 13, header: { nav: timeOf(rest) } });
    expect(one.finish()['Sent packets breakdown'].FRTS).toBe(1);
  });

  test.each([
    ['it has lost the channel to that CTS', () => contending(FRTS).send(CARRIER)],
    ['an earlier reservation ends just then', () => contending(FRTS).hear('frame.rts', overheard(1))],
  ])('warns if %s', (_, fixture) => {
    fixture().at(1).hear('frame.cts', overheard(20)).expectUntil(10, { 1.128: 'sense frts' });
  });

  test.each([
    ['useFrts is off', () => contending()],
    ['useRtsCts is off', () => contending({ ...FRTS, useRtsCts: false })],
    ['it waits for the next cycle', () => contending({ ...FRTS, collisionResolution: 2 })],
    ['it has nothing to send', () => idle(FRTS)],
    ['its frame is a broadcast', () => contending(FRTS, [-1])],
    ['its next hop has sent the CTS', () => contending(FRTS, [5])],
    ['the CTS is for its next hop', () => contending(FRTS, [7])],
    ['it has no attempts', () => idle({ ...FRTS, maxTxRetries: 0 }).givePacket()],
    ['it has heard the RTS too', () => contending(FRTS).hear('frame.rts', overheard(9))],
    ['it is a guest', () => guest(FRTS)],
    ['it is in an exchange', () => awaitingCts(FRTS).resetStopwatch()],
  ])('does not warn if %s', (_, fixture) => {
    fixture().at(1).hear('frame.cts', overheard(20)).expectUntil(20, {});
  });

  test('does not warn of a CTS that is for itself', () => {
    contending(FRTS)
      .hear('frame.cts', reserving(20, { source: 5 }))
      .expectUntil(5, { 5: 'sense rts' });
  });

  test.each(['busy', 'notValid', 'notValidYet'])('tries only once if the channel is %s', (answer) => {
    const one = contending({ ...FRTS, collisionResolution: 0 }).hear('frame.cts', overheard(20));
    one.setChannel(answer).at(1).setChannel('clear').expectUntil(25, { 0.128: 'sense', 25: 'sense rts' });
  });
});

test.each([
  ['its addressee stays awake for TA beyond it', 1, 2 + 80 + 15],
  ['any other node ignores it', 7, 15],
])('when an FRTS arrives, %s', (_, destination, end) => {
  const one = idle({ ...FRTS, conservativeTA: false })
    .at(2)
    .hear('frame.frts', reserving(80, { destination }));
  one.expectUntil(600, { [end]: 'SLEEP' });
});
