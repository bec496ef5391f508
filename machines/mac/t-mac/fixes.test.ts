import { expect, test } from 'vitest';
import { bench } from '../../../src/api/testing/bench.js';
import { framesOf, testFixes } from '../../../src/dev/fixtures/fixes.fixture.js';
import { tMac } from './index.js';

const reservation = (milliseconds) => ({ header: { nav: milliseconds * 1e9 } });
const overhear = (one, milliseconds) =>
  one.hear('frame.rts', { destination: 7, ...reservation(milliseconds) });

function asleep(fixes, parameters = {}, driftFactor = 1) {
  const one = bench(tMac, { parameters, fixes, driftFactor, application: { isSink: true } }).advanceUntil(
    'asleep',
  );
  one.takeSent();
  return one;
}
const awake = (...options) => asleep(...options).advanceUntil('idle');

function timeUntilAsleep(one, meanwhile) {
  const start = one.now;
  return meanwhile(one).advanceUntil('asleep').now - start;
}

testFixes(tMac.fixes, {
  stayInSetup: {
    observe: (fixes) => overhear(bench(tMac, { fixes }), 5).advance(10).module.isIn('scheduled'),
    byDefault: false,
    fixed: true,
  },
  fixedActivePeriod: {
    observe: (fixes) =>
      timeUntilAsleep(awake(fixes, { disableTAextension: true, conservativeTA: false }), (one) =>
        overhear(one.advance(0.01), 5),
      ),
    byDefault: expect.closeTo(0.03, 9),
    fixed: expect.closeTo(0.015, 9),
  },
  keepReservations: {
    observe: (fixes) => ({
      answer: framesOf(overhear(awake(fixes), 10).hear('frame.rts', reservation(5))),
      inNextCycle: framesOf(overhear(awake(fixes), 700).givePacket().advance(0.62)),
    }),
    byDefault: { answer: ['cts'], inNextCycle: expect.arrayContaining(['rts']) },
    fixed: { answer: [], inNextCycle: [] },
  },
  contendAfterBroadcasts: {
    observe: (fixes) =>
      framesOf(
        awake(fixes)
          .givePacket()
          .send({ type: 'notice.carrierSensed' })
          .hear('frame.data', { destination: -1 })
          .advance(0.011),
      ).includes('rts'),
    byDefault: false,
    fixed: true,
  },
  oneDeadline: {
    // The timer ends the period after 13.5 ms and the clock after 16.7 ms. The wait for data ends in between.
    observe: (fixes) =>
      awake(fixes, { conservativeTA: false }, 0.9)
        .advance(0.0095)
        .hear('frame.rts', reservation(5))
        .advance(0.01)
        .states.find((state) => state.startsWith('activity')),
    byDefault: 'activity.listening.silent',
    fixed: 'activity.asleep',
  },
  deafWhileAsleep: {
    observe: (fixes) => overhear(asleep(fixes), 5).module.isIn('asleep'),
    byDefault: false,
    fixed: true,
  },
  onlyLengthenPeriods: {
    observe: (fixes) => timeUntilAsleep(awake(fixes, { conservativeTA: false }), (one) => overhear(one, 700)),
    byDefault: expect.closeTo(0.61 + 0.015, 9),
    fixed: expect.closeTo(0.7 + 0.015, 9),
  },
});

test('with stayInSetup, a node without a schedule still takes a frame that is for it', () => {
  const one = bench(tMac, { fixes: 'all' })
    .hear('frame.rts', reservation(5))
    .hear('frame.data')
    .hear('frame.data');
  const sent = one
    .advance(0.1)
    .takeSent()
    .flatMap(({ type, frame }) => frame?.type ?? (type === 'packet.data' ? type : []));
  expect(sent).toEqual(['frame.cts', 'packet.data', 'frame.ack', 'frame.ack']);
  expect(one.module.isIn('setup')).toBe(true);
});
