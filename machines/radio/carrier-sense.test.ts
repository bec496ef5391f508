import { describe, expect, test } from 'vitest';
import { near } from '../../src/dev/fixtures/rig.fixture.js';
import { begin, CHIP, command, end, frameOf, MICROSECOND, settled, started } from './radio.fixture.js';

/** 8 symbols of 4 bits at 250 kbit/s. */
const WINDOW = 128 * MICROSECOND;

const decibels = (ratio) => 10 * Math.log10(ratio);
const sensed = (one) => [one.ask('readRssi'), one.ask('assessChannel')];

describe('the RSSI', () => {
  test('weighs a power by the whole sixteenths of the window that it fills', () => {
    const one = settled().send(begin(0, -40));
    one.advance(WINDOW / 32);
    const sixteenths = Array.from({ length: 16 }, (_, k) => k + 1);
    expect(sixteenths.map(() => one.advance(WINDOW / 16).ask('readRssi'))).toEqual(
      sixteenths.map((count) => near(-40 + decibels(count / 16), 1e-7)),
    );
  });

  test('takes 100 dB off what fills less than a sixteenth, and so can lie below the noise', () => {
    const after = (power) =>
      settled()
        .send(begin(0, power))
        .advance(WINDOW / 32)
        .ask('readRssi');
    expect([after(-40), after(20)]).toEqual([near(-100 + decibels(15 / 16), 1e-7), -80]);
  });

  test('adds the steps within the window', () => {
    const one = settled().send(begin(0, -60)).advance(WINDOW);
    one.send(begin(1, -60)).advance(WINDOW * (4.25 / 16));
    one
      .send(end(0))
      .send(end(1))
      .advance(WINDOW * (3.5 / 16));
    // A quarter at -57 dBm and a half at -60 dBm are all but equal, so they make 3 dB more.
    expect(one.ask('readRssi')).toEqual(near(-60 + decibels(1 / 2) + 3, 1e-7));
  });

  test.each([
    [{}, 128],
    [{ symbolsForRSSI: 2 }, 32],
    [{ mode: 'slow' }, 256],
  ])('with %j is valid after %d µs', (parameters, window) => {
    const one = started(parameters).advance((window - 0.001) * MICROSECOND);
    expect(sensed(one)).toEqual([102, 'notValidYet']);
    expect(sensed(one.advance(0.001 * MICROSECOND))).toEqual([-100, 'clear']);
  });

  test('has the window of a new mode, which reaches back before the change', () => {
    const one = settled().send(begin(0, -40)).advance(0.001);
    one
      .send(end(0))
      .advance(190 * MICROSECOND)
      .send(begin(1, -130));
    expect(one.send(command('mode', { name: 'slow' })).ask('readRssi')).toEqual(
      near(-40 + decibels(1 / 4), 1e-7),
    );
  });

  test('without a window is the power of the moment', () => {
    expect(started({ symbolsForRSSI: 0 }).send(begin(0, -97)).ask('readRssi')).toBe(-95);
  });

  test('answers on the way out of RX, and is not valid outside it', () => {
    const one = settled().send(command('SLEEP'));
    expect(sensed(one)).toEqual([-100, 'clear']);
    expect(sensed(one.advance(0.001))).toEqual([101, 'notValid']);
  });

  test.each([
    ['sleeping', (one) => one.send(command('SLEEP')).advance(0.001).send(command('RX')).advance(0.001)],
    ['sending', (one) => one.send(frameOf(119)).send(command('TX')).advance(0.004375)],
  ])('needs a new window after %s', (_, leaveAndReturn) => {
    const one = leaveAndReturn(settled());
    expect([0.99, 0.02].map((share) => one.advance(share * WINDOW).ask('readRssi'))).toEqual([102, -100]);
  });

  test('is valid at once when a radio that began asleep first wakes, as in Castalia', () => {
    expect(settled({ state: 'SLEEP' }).send(command('RX')).advance(0.001).ask('readRssi')).toBe(-100);
  });

  test('refuses a window shorter than a picosecond', () => {
    expect(() => started({}, { chip: CHIP.replace('125,', '4e10,') })).toThrow(
      'symbolsForRSSI gives a window shorter than a picosecond',
    );
  });
});

test.each([
  [-80.01, 'clear'],
  [-80, 'busy'],
])('with a threshold of -80 dBm, a channel of %d dBm is %s', (power, answer) => {
  const one = settled({ CCAthreshold: -80 }).send(begin(0, power)).advance(WINDOW);
  expect(one.ask('assessChannel')).toBe(answer);
});

describe('the interrupt', () => {
  const ALERT = { carrierSenseInterruptEnabled: true, CCAthreshold: -80 };
  /** In picoseconds since 1 ms. */
  const interrupts = (one) =>
    one
      .advance(0.001)
      .take('notice.carrierSensed')
      .map(({ time }) => time - 1e9);

  // An eighth, a quarter, a half, 1 / 1.3333 or all of the window, and 10 µs to reach the MAC.
  test.each([
    [9.01, 26_000_000],
    [9, 42_000_000],
    [6.01, 42_000_000],
    [6, 74_000_000],
    [3.01, 74_000_000],
    [3, 106_002_403],
    [1.26, 106_002_403],
    [1.25, 138_000_000],
    [0.01, 138_000_000],
  ])('for a signal %d dB above the threshold comes after %d ps', (excess, delay) => {
    expect(interrupts(settled(ALERT).send(begin(0, -80 + excess)))).toEqual([delay]);
  });

  test.each([
    ['signals that only reach the threshold', [begin(0, -80), begin(1, -80)]],
    ['another carrier', [begin(0, -60, { carrier: 2410 })]],
    ['a radio that is leaving RX', [command('SLEEP'), begin(0, -60)]],
    ['a radio that has turned it off', [command('interruptsOff'), begin(0, -60)]],
  ])('does not come for %s', (_, events) => {
    expect(interrupts(events.reduce((one, event) => one.send(event), settled(ALERT)))).toEqual([]);
  });

  test('does not come unless it is enabled, nor within the first window', () => {
    expect([settled(), started(ALERT)].map((one) => interrupts(one.send(begin(0, -60))))).toEqual([[], []]);
  });

  test.each([
    [-80, [WINDOW * 1e12 + 26e6]],
    [-79.99, [138e6]],
  ])('after a window of %d dBm, a strong signal leaves the interrupts %j', (power, expected) => {
    const one = settled(ALERT).send(begin(0, power)).advance(WINDOW).send(begin(1, -60));
    expect(interrupts(one)).toEqual(expected.map((time) => near(time)));
  });

  test('is put off by a second signal', () => {
    const one = settled(ALERT)
      .send(begin(0, -70))
      .advance(5 * MICROSECOND);
    expect(interrupts(one.send(begin(1, -70)))).toEqual([31_000_000]);
  });

  test('is not put off at the very instant at which it is due', () => {
    const one = settled(ALERT).sendIn(26 * MICROSECOND, begin(1, -70));
    expect(interrupts(one.send(begin(0, -70)).send(end(0)))).toEqual([26_000_000, 52_000_000]);
  });
});
