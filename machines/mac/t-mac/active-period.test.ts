import { describe, expect, test } from 'vitest';
import {
  ACK,
  air,
  awaitingCts,
  CARRIER,
  contending,
  DATA,
  idle,
  overheard,
  reserving,
  S_MAC,
} from './t-mac.fixture.js';

const EXACT = { conservativeTA: false };

test.each([
  [{}, { 15: 'sense SLEEP' }],
  [{ listenTimeout: 40 }, { 40: 'sense SLEEP' }],
  [EXACT, { 15: 'SLEEP' }],
  [{ disableTAextension: true }, { 15: 'SLEEP' }],
  [S_MAC, { 61: 'SLEEP' }],
])('with %j, an undisturbed node does %j', (parameters, timeline) => {
  idle(parameters).expectUntil(610, { ...timeline, 610: 'RX' });
});

test.each([
  // The conservative deadline moves in steps of 15, until it is more than 15 after the activity.
  [{}, [5], 30],
  [{}, [5, 14], 30],
  [{}, [5, 15], 45],
  [{}, [5, 20, 40], 60],
  [EXACT, [5], 20],
  [EXACT, [5, 14], 29],
  [{ disableTAextension: true }, [5], 15],
  [S_MAC, [50], 61],
  // Asleep, it takes no notice.
  [{}, [20], 15],
])('with %j, a carrier at %j ends the period at %i', (parameters, carriers, end) => {
  const one = idle(parameters);
  for (const time of carriers) one.at(time).send(CARRIER);
  expect(one.timesOf('SLEEP', 600)).toEqual([end]);
});

test.each([
  [{}, 0, 30],
  [{}, 40, 60],
  [{}, 41, 75],
  [EXACT, 40, 5 + 40 + 15],
  [S_MAC, 40, 5 + 40 + 61],
])(
  'with %j, a reservation for %i ms that is overheard at 5 ends the period at %i',
  (parameters, nav, end) => {
    expect(idle(parameters).at(5).hear('frame.rts', overheard(nav)).timesOf('SLEEP', 600)).toEqual([end]);
  },
);

describe('without the conservative steps', () => {
  test('the period ends TA after the end of its own data', () => {
    contending(EXACT, [-1]).expectUntil(600, { 5: 'sense data', [5 + DATA + 15]: 'SLEEP' });
  });

  test('the wait for an ACK is not added', () => {
    const one = awaitingCts({ ...EXACT, maxTxRetries: 1 })
      .at(6)
      .hear('frame.cts');
    one.expectUntil(600, { 6: 'data', [6 + DATA + 15]: 'SLEEP' });
  });

  test('it ends TA after the end of its own ACK', () => {
    idle(EXACT)
      .at(4)
      .hear('frame.data')
      .expectUntil(600, { 4: 'up ack', [4 + ACK + 15]: 'SLEEP' });
  });

  test('a carrier does not shorten it', () => {
    idle(EXACT).hear('frame.rts', overheard(40)).at(5).send(CARRIER).expectUntil(600, { 55: 'SLEEP' });
  });

  test('a new cycle does', () => {
    idle(EXACT).hear('frame.rts', overheard(700)).expectUntil(690, { 625: 'SLEEP' });
  });

  test.each([
    [EXACT, 'sense SLEEP'],
    [{ disableTAextension: true }, 'SLEEP'],
  ])('with %j it sleeps in mid-exchange, and when the wait ends does "%s"', (parameters, then) => {
    const one = idle(parameters).at(14).hear('frame.rts', reserving(3));
    one.expectUntil(600, { 14: 'cts', 15: 'SLEEP', [14 + air(13) + 5]: then });
  });

  test('a wait that ends just at the deadline starts no contention', () => {
    const one = contending({ ...EXACT, waitTimeout: 10 - air(13) });
    one.expectUntil(600, { 5: 'sense rts', 15: 'SLEEP sense SLEEP' });
  });
});

describe('the conservative check', () => {
  test('keeps a node awake that is in an exchange', () => {
    idle().at(14).hear('frame.rts', reserving(3)).expectUntil(600, { 14: 'cts', 30: 'sense SLEEP' });
  });

  test('keeps a node awake that is contending', () => {
    contending({ contentionPeriod: 40 }, [-1]).expectUntil(600, { 20: 'sense data', 45: 'sense SLEEP' });
  });

  test.each([0, 1])(
    'keeps a node awake while the channel is busy (collisionResolution %i)',
    (collisionResolution) => {
      const one = idle({ collisionResolution })
        .setChannel('busy')
        .expectUntil(40, { 15: 'sense', 30: 'sense' });
      one.setChannel('clear').expectUntil(600, { 45: 'sense SLEEP' });
    },
  );
});

test.each([
  [{}, 'sense SLEEP'],
  [EXACT, 'SLEEP'],
])('with %j and a fast clock, it sleeps by the clock, and again by the timer', (parameters, again) => {
  const one = idle(parameters, { driftFactor: 1.25 }).at(6).hear('frame.rts', reserving(3));
  one.expectUntil(600, { 6: 'cts', [6 + 1.25 * (air(13) + 5)]: 'sense SLEEP', [1.25 * 15]: again });
});
