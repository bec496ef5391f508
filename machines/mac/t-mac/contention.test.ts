import { describe, expect, test } from 'vitest';
import {
  awaitingCts,
  BETWEEN_OTHERS,
  CARRIER,
  contending,
  DATA,
  idle,
  overheard,
  RTS,
} from './t-mac.fixture.js';

test.each([
  [10, 0],
  [10, 0.999],
  [4, 0.25],
  [0, 0.9],
])('the wait is uniform in the window: %i ms and a draw of %d', (contentionPeriod, draw) => {
  const one = idle({ contentionPeriod })
    .at(600)
    .givePacket()
    .willDraw({ 1: [draw] });
  expect(one.timesOf('rts', 610 + contentionPeriod)[0]).toBeCloseTo(610 + contentionPeriod * draw, 6);
});

test('each cycle takes one draw from stream 1, even with nothing to send', () => {
  expect(idle().at(4 * 610).drawn).toEqual([0, 4]);
});

test.each([
  ['notValidYet', 0.128, 'sense'],
  ['notValidYet', 0.5, 'sense'],
  ['notValid', 0.5, 'sense RX'],
])('the answer %s is asked for again after %d ms', (answer, phyDelayForValidCS, words) => {
  const one = contending({ phyDelayForValidCS }).setChannel(answer).expectUntil(5, { 5: words });
  one.setChannel('clear').expectUntil(6, { [5 + phyDelayForValidCS]: 'sense rts' });
});

describe.each([
  // When the RTS goes out that was due at 5. The next cycle has it at 615.
  {
    collisionResolution: 0,
    afterCarrier: 2 + 5,
    afterBusy: 5 + 5,
    afterReservation: 2 + 8 + 5,
    afterData: 615,
  },
  { collisionResolution: 1, afterCarrier: 615, afterBusy: 615, afterReservation: 2 + 8 + 5, afterData: 615 },
  { collisionResolution: 2, afterCarrier: 615, afterBusy: 615, afterReservation: 615, afterData: 615 },
  { collisionResolution: 7, afterCarrier: 615, afterBusy: 615, afterReservation: 2 + 8 + 5, afterData: 615 },
])('with collisionResolution $collisionResolution', ({ collisionResolution, ...expected }) => {
  test('a node that loses the channel keeps its attempt for later', () => {
    const rtsAfter = (loss) =>
      loss(contending({ collisionResolution, maxTxRetries: 1 }).at(2)).timesOf('rts', 620)[0];
    expect({
      afterCarrier: rtsAfter((one) => one.send(CARRIER)),
      afterBusy: rtsAfter((one) => one.setChannel('busy').at(5).setChannel('clear')),
      afterReservation: rtsAfter((one) => one.hear('frame.rts', overheard(8))),
      afterData: rtsAfter((one) => one.hear('frame.data', BETWEEN_OTHERS)),
    }).toEqual(expected);
  });

  test('a carrier does not break off the wait for a reply', () => {
    awaitingCts({ collisionResolution }).at(6).send(CARRIER).hear('frame.cts').expectUntil(6, { 6: 'data' });
  });

  test('a carrier while it sends does not stop it from contending afterwards', () => {
    const one = contending({ collisionResolution }, [-1, -1]).at(5.5).send(CARRIER);
    one.expectUntil(12, { 5: 'sense data', [5 + DATA + 5]: 'sense data' });
  });
});

describe('an overheard reservation', () => {
  test.each(['frame.rts', 'frame.cts'])('in a %s silences the node for just its length', (type) => {
    contending()
      .at(1)
      .hear(type, overheard(20))
      .expectUntil(27, { [1 + 20 + 5]: 'sense rts' });
  });

  test('is replaced by a shorter one', () => {
    const one = contending().hear('frame.rts', overheard(40)).at(2).hear('frame.cts', overheard(4));
    one.expectUntil(12, { [2 + 4 + 5]: 'sense rts' });
  });

  test('is not ended by the data that it was for', () => {
    const one = contending().hear('frame.rts', overheard(8)).at(2).hear('frame.data', BETWEEN_OTHERS);
    one.expectUntil(14, { [8 + 5]: 'sense rts' });
  });

  test('is ended by a new cycle', () => {
    contending().hear('frame.rts', overheard(700)).expectUntil(616, { 615: 'sense rts' });
  });
});

test('a new cycle does not disturb an exchange', () => {
  const one = awaitingCts({ waitTimeout: 620 });
  one.expectUntil(631, { [5 + RTS + 620 + 5]: 'sense rts' });
});
