import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bench } from '../../src/api/testing/bench.js';
import { bitErrorRate } from './bit-errors.js';
import { radio } from './index.js';

const CC2420 = readFileSync('scenarios/Parameters/Radio/CC2420.txt', 'utf8');
const frame = { type: 'frame.data', bytes: 119 };

function listening(parameters = {}, text = CC2420, fixes = '') {
  const one = bench(radio, {
    parameters: { RadioParametersFile: 'chip.txt', ...parameters },
    files: { 'chip.txt': text },
    fixes,
  });
  one.advance(0.001).takeSent();
  return one;
}

/** Signals of these powers overlap completely. Gives the senders of the frames that reach the MAC. */
function survivors(one, powers, changes = {}) {
  const transmissions = powers.map((_, sender) => ({
    sender,
    frame: { ...frame, source: sender },
    carrier: 2400,
    modulation: 'PSK',
    ...changes,
  }));
  transmissions.forEach((transmission, at) =>
    one.send({ type: 'signal.begin', transmission, power: powers[at] }),
  );
  one.advance(0.004);
  transmissions.forEach((transmission) => one.send({ type: 'signal.end', transmission }));
  return one.takeSent().flatMap((event) => event.frame?.source ?? []);
}

test('a frame takes the change to TX and then its air time, and the radio goes back to RX', () => {
  const one = listening().send({ type: 'mac.frame', frame }).send({ type: 'radioCommand.TX' });
  expect(one.advanceUntil('sending').now).toBeCloseTo(0.00101, 9);
  expect(one.advanceUntil('listening').now).toBeCloseTo(0.00502, 9);
  expect(one.takeSent().flatMap(({ milliwatts }) => milliwatts ?? [])).toEqual([
    62,
    Math.fround(57.42),
    62,
    62,
  ]);
});

test('SLEEP during a transmission takes effect after it', () => {
  const one = listening()
    .send({ type: 'mac.frame', frame })
    .send({ type: 'radioCommand.TX' })
    .advanceUntil('sending');
  expect(one.send({ type: 'radioCommand.SLEEP' }).module.isIn('sending')).toBe(true);
  expect(one.advanceUntil('sleeping').now).toBeCloseTo(0.00506, 9);
});

test.each([
  [0, [-60, -60], [0, 1]],
  [1, [-60, -90], []],
  [2, [-60, -90], [0]],
  [2, [-60, -60], []],
  [2, [-96], []],
])('under collision model %i, of %j dBm there survive %j', (collisionModel, powers, expected) => {
  expect(survivors(listening({ collisionModel }), powers)).toEqual(expected);
});

describe('commands', () => {
  test('another carrier hears only its own signals', () => {
    const one = listening().send({ type: 'radioCommand.carrier', megahertz: 2410 });
    expect([survivors(one, [-60]), survivors(one, [-60], { carrier: 2410 })]).toEqual([[], [0]]);
  });

  test('another mode loses frames of the old modulation', () => {
    const one = listening().send({ type: 'radioCommand.mode', name: 'IDEAL' });
    expect(survivors(one, [-60])).toEqual([]);
    expect(one.context.counts.wrongModulation).toBe(1);
  });

  test('the output power must be one of the levels', () => {
    expect(
      listening().send({ type: 'radioCommand.txOutput', dBm: -5 }).context.txLevel.milliwatts,
    ).toBeCloseTo(46.2);
    expect(() => listening().send({ type: 'radioCommand.txOutput', dBm: -4 })).toThrow(
      /Choose from: 0dBm, -1dBm/,
    );
  });

  test.each([
    [-95, 1],
    [-50, 0],
  ])('with interrupts and a threshold of %i dBm, a signal gives %i', (dBm, count) => {
    const one = listening()
      .send({ type: 'radioCommand.interruptsOn' })
      .send({ type: 'radioCommand.ccaThreshold', dBm });
    one.send({
      type: 'signal.begin',
      transmission: { sender: 0, carrier: 2400, modulation: 'PSK' },
      power: -60,
    });
    expect(
      one
        .advance(0.001)
        .takeSent()
        .filter(({ type }) => type === 'notice.carrierSensed'),
    ).toHaveLength(count);
  });
});

describe('a CUSTOM modulation', () => {
  const custom = CC2420.replace('PSK', 'CUSTOM');

  test('follows the table in the radio file, in straight lines on a logarithmic scale', () => {
    const { mode } = listening(
      {},
      `${custom}\nCUSTOM MODULATION\nnormal, 4, 0.01\nnormal, 8, 0.000001\n`,
    ).context;
    expect([0, 6, 20].map((snr) => Math.log10(bitErrorRate(mode, snr)).toFixed(4))).toEqual([
      '-2.0000',
      '-4.0000',
      '-6.0000',
    ]);
  });

  test('without a table says what to add', () => {
    expect(() => survivors(listening({}, custom), [-60], { modulation: 'CUSTOM' })).toThrow(
      /Add the section CUSTOM MODULATION/,
    );
  });
});
