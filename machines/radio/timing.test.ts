import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { near } from '../../src/dev/fixtures/rig.fixture.js';
import { CHIP, command, frameOf, settled, started } from './radio.fixture.js';

const shipped = (name) => ({ chip: readFileSync(`scenarios/Parameters/Radio/${name}.txt`, 'utf8') });

/** The reports of power in the next 100 ms, as `[ms since the first, mW]`. */
function powers(one) {
  const reports = one.advance(0.1).take('radio.power');
  return reports.map(({ time, milliwatts }) => [(time - reports[0].time) / 1e9, milliwatts]);
}
const steps = (...pairs) => pairs.map(([ms, milliwatts]) => [near(ms, 1e-7), near(milliwatts)]);

describe('the air time', () => {
  test.each([
    ['CC2420', 4_127_999_999],
    ['BANRadio', 1_007_812_500],
    ['CC1000', 53_749_997_864],
  ])("of 123 bytes with the %s is Castalia's %d ps", (name, airTime) => {
    const one = settled({}, shipped(name)).send(frameOf(123)).send(command('TX')).advance(0.1);
    expect(one.take('transmission.end')[0].time - one.take('transmission.begin')[0].time).toBe(airTime);
  });

  test.each([0, 25])('counts an overhead of %i bytes, at the rate of the mode', (phyFrameOverhead) => {
    const one = started({ mode: 'slow', phyFrameOverhead });
    expect(one.ask('airTime', { bytes: 100 })).toEqual(near(((100 + phyFrameOverhead) * 8 * 1e12) / 125_000));
  });
});

describe('a change of state', () => {
  test.each([
    ['RX', 'TX', 'coma', 0.25],
    ['TX', 'RX', 'coma', 0.125],
    ['RX', 'SLEEP', 'idle', 0.5],
    ['TX', 'SLEEP', 'doze', 0.75 + 0.25],
    ['SLEEP', 'RX', 'doze', 1 + 0.5],
    ['SLEEP', 'TX', 'coma', 1.5 + 2 + 0.5],
    ['SLEEP', 'SLEEP', 'coma', 0],
  ])('from %s to %s, with the level %s, is said to take %d ms', (from, to, sleepLevel, ms) => {
    expect(started({ sleepLevel }).ask('changeTime', from, to)).toEqual(near(ms * 1e9, 1e-7));
  });

  // Each step takes its time and its energy; the power reported is their quotient.
  test.each([
    ['RX', 'SLEEP', 'idle', 0.5, 0.5 * 15, 1.5],
    ['RX', 'SLEEP', 'doze', 0.75, 0.5 * 15 + 0.25 * 1, 0.5],
    ['RX', 'SLEEP', 'coma', 0.875, 0.5 * 15 + 0.25 * 1 + 0.125 * 0.75, 0.125],
    ['SLEEP', 'RX', 'idle', 1, 1 * 12, 62],
    ['SLEEP', 'RX', 'doze', 1.5, 1 * 12 + 0.5 * 4, 62],
    ['SLEEP', 'RX', 'coma', 3.5, 1 * 12 + 0.5 * 4 + 2 * 8, 62],
  ])('from %s to %s, with the level %s, takes %d ms and %d µJ', (state, to, sleepLevel, ms, energy, then) => {
    expect(powers(settled({ state, sleepLevel }).send(command(to)))).toEqual(
      steps([0, energy / ms], [ms, then]),
    );
  });

  test("has the single precision of the chip's file", () => {
    const one = started({}, shipped('CC2420'));
    expect(['TX', 'SLEEP'].map((from) => one.ask('changeTime', from, 'RX'))).toEqual([
      9_999_999, 194_000_005,
    ]);
  });

  test.each([
    [
      'RX',
      'SLEEP',
      'RX',
      [
        [0, 15],
        [0.1, 0],
        [0.1, 62],
      ],
    ],
    [
      'RX',
      'TX',
      'RX',
      [
        [0, 13],
        [0.1, 0],
        [0.1, 62],
      ],
    ],
    [
      'RX',
      'TX',
      'SLEEP',
      [
        [0, 13],
        [0.1, 15],
        [0.6, 1.5],
      ],
    ],
    [
      'RX',
      'SLEEP',
      'SLEEP',
      [
        [0, 15],
        [0.5, 1.5],
      ],
    ],
    [
      'SLEEP',
      'RX',
      'SLEEP',
      [
        [0, 12],
        [0.1, 0],
        [0.1, 1.5],
      ],
    ],
    [
      'SLEEP',
      'RX',
      'TX',
      [
        [0, 12],
        [0.1, 14],
        [1.6, 11],
        [1.725, 62],
      ],
    ],
    [
      'RX',
      'SLEEP',
      'TX',
      [
        [0, 15],
        [0.1, 13],
        [0.35, 11],
        [0.475, 62],
      ],
    ],
  ])('from %s to %s, with a command for %s on the way', (state, first, second, expected) => {
    const one = settled({ state }).send(command(first)).advance(0.0001).send(command(second));
    expect(powers(one)).toEqual(steps(...expected));
  });

  test('between sleep levels must take some time', () => {
    const chip = CHIP.replace('SLEEP 0.5 ', 'SLEEP 0 ').replace('0.25,', '0,');
    expect(() => started({ sleepLevel: 'doze' }, { chip }).send(command('SLEEP'))).toThrow('takes no time');
  });
});

describe('the power', () => {
  test.each([
    [{}, [62]],
    [{ mode: 'ideal' }, [31]],
    [{ state: 'SLEEP', sleepLevel: 'doze' }, [0.5]],
    [{ state: 'TX' }, []],
  ])('with %j starts as %j mW', (parameters, expected) => {
    expect(powers(started(parameters)).map(([, milliwatts]) => milliwatts)).toEqual(expected);
  });

  test.each([
    [[], [4.25, 11], [4.375, 62]],
    [['SLEEP'], [4.25, 16], [5, 1.5]],
    [
      ['SLEEP', 'TX'],
      [4.25, 16],
      [5, 1.5],
    ],
    [
      ['SLEEP', 'RX'],
      [4.25, 11],
      [4.375, 62],
    ],
  ])('follows a frame of 4 ms, during which come the commands %j', (commands, ...after) => {
    const one = settled({ TxOutputPower: '-5dBm' }).send(frameOf(119)).send(command('TX')).advance(0.001);
    for (const state of commands) one.send(command(state));
    expect(powers(one)).toEqual(steps([0, 13], [0.25, 40], ...after));
  });

  test('of a new mode is reported only in RX', () => {
    const after = (state) => powers(settled({ state }).send(command('mode', { name: 'slow' })));
    expect([after('RX'), after('SLEEP')]).toEqual([[[0, 20]], []]);
  });

  test('of a new sleep level applies from the next change', () => {
    const one = settled().send(command('sleepLevel', { name: 'coma' }));
    expect(powers(one.send(command('SLEEP'))).at(-1)).toEqual([near(0.875, 1e-7), 0.125]);
  });
});
