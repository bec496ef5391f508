import { describe, expect, test } from 'vitest';
import { alongX, FADING, heard, wireless } from './channel.fixture.js';
import { Fades } from './fades.js';
import { parseFadingFile } from './fading-file.js';
import { Script } from '../../src/dev/fixtures/rig.fixture.js';

/** Uses one link at each of these milliseconds, and gives its fades. Just the given draws must be made. */
function walk(firstFade, uses, draws, text = FADING) {
  const script = new Script(draws);
  const model = parseFadingFile({ name: 'fading.txt', text }, expect.unreachable);
  const fades = new Fades(model, Float32Array.of(firstFade), script);
  const path = uses.map((milliseconds) => fades.advance(0, milliseconds * 1e9));
  expect(script.left).toEqual([]);
  return path;
}

// prettier-ignore
test.each([
  ['is fresh at the age 0', 0, [0], [[1, 3]], [1]],
  ['is fresh from the coherence time on', 0, [400, 419], [[0, 3]], [-6, -6]],
  ['is fresh after hours, and then walks on', 0, [1e7, 1e7 + 21], [[1, 3], [0, 5]], [1, -8]],
  ['follows letters, which come after the numbers', 0, [500], [[2, 3], [2, 3], [0, 1]], [-31]],
  ['stays for less than the smallest step', 2.5, [19], [], [2.5]],
  ['takes a step that just fits, by its level', -3, [20], [[3, 4]], [3]],
  ['takes the long steps first, each from the level before', 90, [253], [[1, 3], [0, 2], [3, 4], [1, 6]], [-0.5]],
  ['walks on up to the coherence time', -9, [399], [[0, 1], [0, 1], [0, 1], [0, 4], [0, 4], [0, 4], [1, 4]], [-1]],
  ['keeps the time that is left over', 0, [35, 39, 41], [[3, 5], [4, 5]], [1.5, 1.5, 2.5]],
])('a fade %s', (_, firstFade, uses, draws, expected) => {
  expect(walk(firstFade, uses, draws)).toEqual(expected);
});

test('a list may name itself, but must give a number within 100 draws', () => {
  const text = FADING.replace(/^400.*/m, '400: x=x 7');
  const again = (count) => Array(count).fill([1, 2]);
  expect(walk(0, [0], [...again(99), [0, 2]], text)).toEqual([7]);
  expect(() => walk(0, [0], again(100), text)).toThrow('gave no number in 100 draws');
});

describe('in the wireless channel', () => {
  // Over 10 m the loss is 79 dB.
  const fading = (fades, parameters) =>
    wireless(
      alongX(0, 10),
      { temporalModelParametersFile: 'fading.txt', ...parameters },
      { files: { 'fading.txt': FADING, 'map.txt': '0>1:60' }, draws: { 0: [0, 0, 0, 0], 2: fades } },
    );

  test("the fade is added to the power, and counted, as is that of the sender's own cell", () => {
    // prettier-ignore
    const one = fading([[0, 3], [1, 3], [1, 3], [2, 3], [2, 3], [0, 1]]).advance(1);
    expect([heard(one, 0), heard(one, 1)]).toEqual([[[1, -79 - 6]], []]);
    // The buckets are 5 dB wide, and the fades were -6, 1, 1 and -31.
    const counts = [0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 2, 0, 0, 0];
    expect(one.finish()).toEqual([{ 'Fade depth distribution': { min: -50, max: 15, buckets: 13, counts } }]);
  });

  test.each([
    [{}, 0],
    [{ pathLossMapFile: 'map.txt' }, -60 + 79],
  ])("with %j, a link's first fade is the model's loss, as in Castalia", (parameters, power) => {
    expect(heard(fading([], parameters).advance(0.01), 0)).toEqual([[1, power]]);
  });
});
