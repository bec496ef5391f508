import { describe, expect, test } from 'vitest';
import { begin, CHIP, command, end, fates, overlap, settled } from './radio.fixture.js';

/** By Python's math.erfc, the chance that 1032 bits survive 8 dB above the noise is 0.404712491. */
const [LUCKY, UNLUCKY] = [0.404712, 0.404713];
/** In seconds: 1031.25 bits, which count as 1032. */
const STRETCH = 0.004125;

const lqis = (one) => one.take('frame.data').map(({ lqi }) => lqi);

describe('the trial for bit errors', () => {
  // The chances are Python's, for the modes of the three shipped chips.
  test.each([
    ['250, PSK, 4, 20, 194', 5, 9.29888246e-7],
    ['250, PSK, 4, 20, 194', 8, 0.404712491],
    ['19.2, FSK, 1, 10, 30', 10, 0.811542844],
    ['512, DIFFBPSK, 1, 20, 1000', 5, 0.3420381],
    ['1024, DIFFQPSK, 2, 20, 1000', 10, 0.768515402],
  ])('with "%s" at %d dB lets 1032 bits through with the chance %d', (mode, snr, chance) => {
    const [kbps, modulation] = mode.split(', ');
    const draws = { 0: [chance * (1 - 1e-6), chance * (1 + 1e-6)] };
    const one = settled({}, { chip: CHIP.replace(/250.*194/, mode), draws });
    for (const sender of [0, 1]) {
      one.send(begin(sender, -100 + snr, { modulation }));
      one.advance(1031.25 / kbps / 1000).send(end(sender));
    }
    expect(fates(one)).toEqual(['received', 'bitErrors']);
  });

  test('draws for each intact signal at each begin and end, even if the answer is certain', () => {
    const one = settled({ mode: 'ideal', collisionModel: 0 }, { draws: { 0: Array(6).fill(0.5) } });
    overlap(one, [-60, -60, -120], { modulation: 'IDEAL' });
    // The begins take 0, 1 and 2 draws, and the ends 2, 1 and 0.
    expect(fates(one)).toEqual(['received', 'received', 'tooWeak']);
    expect(one.undrawn).toBe(0);
  });

  test.each([
    ['', 'bitErrors'],
    ['smoothDqpsk', 'received'],
  ])('with the fixes "%s", gives a bit just below the table of DIFFQPSK the fate %s', (fixes, fate) => {
    const chip = CHIP.replace('PSK', 'DIFFQPSK');
    const one = settled({}, { chip, fixes, draws: { 0: [0.9] } });
    one.send(begin(0, -94.1, { modulation: 'DIFFQPSK' })).advance(2e-6);
    expect(fates(one.send(end(0)))).toEqual([fate]);
  });

  test('is made in the mode that holds at the end of a stretch', () => {
    const one = settled({}, { draws: { 0: [UNLUCKY] } });
    one.send(begin(0, -92)).advance(STRETCH);
    one.send(command('mode', { name: 'ideal' })).send(end(0));
    expect(fates(one)).toEqual(['received']);
  });
});

test.each([0, 3])('under collision model %i, signals do not disturb each other', (collisionModel) => {
  const one = overlap(settled({ collisionModel }), [-80, -50, -60]);
  expect(lqis(one)).toEqual([20, 50, 40]);
  expect(one.finish()).toEqual([{ 'RX pkt breakdown: Received with NO interference': 3 }]);
});

describe('under the simple model', () => {
  test.each([
    [-101, 'received'],
    [-100.99, 'interference'],
  ])('a later signal destroys from 6 dB below the sensitivity: after %d dBm, %s', (power, fate) => {
    expect(fates(overlap(settled({ collisionModel: 1 }), [-60, power]))).toEqual([fate, 'tooWeak']);
  });

  test.each([
    [-107.01, 'received'],
    [-107, 'interference'],
  ])('an earlier signal destroys if it lifts the noise: after %d dBm, %s', (power, fate) => {
    expect(fates(overlap(settled({ collisionModel: 1 }), [power, -60]))).toEqual(['tooWeak', fate]);
  });

  test('an earlier signal counts as 0 dBm, also when it has ended', () => {
    expect(lqis(overlap(settled({ collisionModel: 1 }), [-90, 20]))).toEqual([20]);
    const one = settled({ collisionModel: 1 }).send(begin(0, -90)).send(begin(1, -60)).send(end(0));
    expect(fates(one.advance(STRETCH).send(end(1)))).toEqual(['interference', 'interference']);
  });
});

describe('under the additive model', () => {
  test.each([
    [[-60], -100],
    [[-60, -97], -95],
    [[-97, -60], -95],
    [[-60, -108, -108, -108], -100],
    // The coarse sum depends on the order.
    [[-60, -99, -91], -89.5],
    [[-60, -91, -99], -91],
  ])('of %j dBm, the strongest has an LQI against %d dBm', (powers, worst) => {
    expect(lqis(overlap(settled(), powers))).toEqual([-60 - worst]);
  });

  test('with addMilliwatts, weak signals add up', () => {
    const one = overlap(settled({}, { fixes: 'addMilliwatts' }), [-60, -110, -110, -110]);
    expect(lqis(one)).toEqual([expect.closeTo(40 - 10 * Math.log10(1.3), 9)]);
  });

  test('the LQI is that of the worst moment', () => {
    const one = settled().send(begin(0, -60)).send(begin(1, -80)).send(end(1));
    one.send(begin(2, -90)).advance(STRETCH).send(end(0));
    expect(one.take('frame.data').at(-1).lqi).toBe(20);
  });

  test('signals of equal power destroy each other', () => {
    expect(overlap(settled(), [-60, -60]).finish()).toEqual([
      { 'RX pkt breakdown: Failed with interference': 2 },
    ]);
  });

  // Noise and a signal of -97 dBm make -95 dBm, which is 8 dB below the frame.
  describe.each([
    [LUCKY, 'received'],
    [UNLUCKY, 'interference'],
  ])('with a draw of %d the fate is %s', (draw, fate) => {
    test('for the stretch during which another signal lasts', () => {
      const one = settled({}, { draws: { 0: [0.99, draw, 0.99] } });
      one.send(begin(0, -87)).advance(STRETCH);
      one.send(begin(1, -97)).advance(STRETCH);
      one.send(end(1)).advance(STRETCH).send(end(0));
      expect(fates(one)[0]).toBe(fate);
    });

    test('for the stretch after the stronger of two others has ended', () => {
      const one = settled({}, { draws: { 0: [0, 0, 0, draw] } });
      one.send(begin(0, -87)).send(begin(1, -96)).send(begin(2, -97)).advance(STRETCH);
      one.send(end(1)).advance(STRETCH).send(end(0));
      expect(fates(one)[0]).toBe(fate);
    });
  });

  test('a frame that noise has ruined has no more trials', () => {
    const one = settled({}, { draws: { 0: [UNLUCKY] } });
    one.send(begin(0, -92)).advance(STRETCH).send(begin(1, -97)).send(begin(2, -97)).send(end(0));
    // As in Castalia, it is disturbed once more, and so counts as a collision.
    expect(fates(one)[0]).toBe('interference');
  });
});
