import { describe, expect, test } from 'vitest';
import { alongX, FADING, heard, receivers, wireless } from '../channel.fixture.js';
import { deviations, near } from '../../../src/dev/fixtures/rig.fixture.js';

const lossesFrom = (one, node) => Object.fromEntries(one.ask('linksFrom', node));
const inSinglePrecision = (value) => near(value, 2e-7);

describe('the path loss', () => {
  test.each([
    [{}, 10, 55 + 24],
    [{}, 35, 55 + 24 * Math.log10(35)],
    [{ pathLossExponent: 3, PLd0: 40, d0: 2 }, 200, 40 + 30 * 2],
    [{ d0: 5 }, 0.5, 55 - 24],
    [{ d0: 5 }, 0.499, 0],
  ])('with %j over %d m is %d dB', (parameters, distance, loss) => {
    const one = wireless(alongX(0, distance), parameters);
    expect([heard(one, 0, 5), heard(one, 1, 5)]).toEqual([
      [[1, inSinglePrecision(5 - loss)]],
      [[0, inSinglePrecision(5 - loss)]],
    ]);
  });

  test('goes by the distance in space', () => {
    // 3² + 4² + 12² = 13²
    const one = wireless([
      [1, 20, 5],
      [4, 16, 17],
    ]);
    expect(lossesFrom(one, 0)).toEqual({ 1: inSinglePrecision(55 + 24 * Math.log10(13)) });
  });

  test('is kept for every pair of a crowd', () => {
    const nodes = [...Array(30).keys()];
    const one = wireless(alongX(...nodes));
    expect(nodes.map((node) => lossesFrom(one, node)[(node + 7) % 30])).toEqual(
      nodes.map((node) => inSinglePrecision(55 + 24 * Math.log10(node < 23 ? 7 : 23))),
    );
  });

  test('gives the powers that Castalia gives, by falling number of the receiver', () => {
    const one = wireless(alongX(0, 35), { sigma: 4, bidirectionalSigma: 1 });
    expect(heard(one, 0, -0.1)).toEqual([[1, Math.fround(-0.1 - 96.93995666503906)]]);
    expect(receivers(wireless(alongX(0, 10, 20, 30)), 1)).toEqual([3, 2, 0]);
  });
});

describe('the delivery threshold', () => {
  test('is the weakest power that is delivered', () => {
    const one = wireless(alongX(0, 10), { signalDeliveryThreshold: -89 });
    expect([receivers(one, 0, -10), receivers(one, 0, -10.01)]).toEqual([[1], []]);
  });

  test('keeps links that a sender of 0 dBm just bridges', () => {
    const one = wireless(alongX(0, 10), { signalDeliveryThreshold: -79 });
    expect([receivers(one, 0), receivers(one, 1)]).toEqual([[1], [0]]);
  });

  test('drops other links, however loud the sender is, as in Castalia', () => {
    expect(receivers(wireless(alongX(0, 74.9, 75)), 0, 10)).toEqual([1]);
  });

  test('with linksForLoudSenders keeps those that the best fade bridges', () => {
    // 104 dB are lost over 110.07 m.
    const options = { fixes: 'linksForLoudSenders', files: { 'fading.txt': FADING } };
    const one = wireless(alongX(0, 110, 110.1), { temporalModelParametersFile: 'fading.txt' }, options);
    expect(Object.keys(lossesFrom(one, 0))).toEqual(['1']);
  });
});

describe('shadowing', () => {
  const SPREAD = { sigma: 4, bidirectionalSigma: 2 };
  const shadowed = (positions, normals, fixes) =>
    wireless(positions, SPREAD, { fixes, draws: { 0: normals.flatMap(deviations) } });

  test.each([
    ['adds to both directions', [1.5, 0], 85, 85],
    ['parts the directions by a second draw', [-1, 1.5], 76.5, 73.5],
    ['may drop the way there alone', [5, 2], undefined, 97],
    ['may drop the way back alone', [5, -2], 97, undefined],
    ['may save one direction by an extreme skew', [6.5, 6.5], undefined, 98.5],
  ])('%s', (_, normals, there, back) => {
    const one = shadowed(alongX(0, 10), normals);
    expect([lossesFrom(one, 0)[1], lossesFrom(one, 1)[0]]).toEqual(
      [there, back].map((loss) => loss && inSinglePrecision(loss)),
    );
  });

  test('with fullAsymmetry moves each direction by the whole of its draw', () => {
    const one = shadowed(alongX(0, 10), [0, 1.5], 'fullAsymmetry');
    expect([lossesFrom(one, 0), lossesFrom(one, 1)]).toEqual([{ 1: 82 }, { 0: 76 }]);
  });

  // The reach is 10^((100 − 55 + 3 × 4) / 24) m, or with 5 √(4² + 2²) in the place of 3 × 4.
  test.each([
    [0.05, '', 0],
    [237.13, '', 4],
    [237.14, '', 0],
    [640.7, 'fullAsymmetry', 4],
    [640.8, 'fullAsymmetry', 0],
  ])('of a pair %d m apart, with the fixes "%s", takes %i draws', (distance, fixes, count) => {
    expect(4 - shadowed(alongX(0, distance), [1, 1], fixes).undrawn).toBe(count);
  });

  test("gives Castalia's losses from Castalia's stream", () => {
    const one = wireless(alongX(0, 35, 70, 300), { sigma: 4, bidirectionalSigma: 1 });
    const dB = (loss) => expect.closeTo(loss, 5);
    expect([0, 1, 2, 3].map((node) => lossesFrom(one, node))).toEqual([
      { 1: dB(96.939957), 2: dB(99.74855) },
      { 0: dB(95.484818), 2: dB(92.079117) },
      { 0: dB(98.900024), 1: dB(92.429596) },
      {},
    ]);
  });
});
