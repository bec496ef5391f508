import { expect, test } from 'vitest';
import { Fades } from '../../../../machines/channel/fades.js';
import { parseFadingFile } from '../../../../machines/channel/fading-file.js';
import { perModuleStreams } from '../../../../src/simulator/kernel/random/streams.js';
import { milliseconds } from '../../../../src/simulator/kernel/time.js';
import { fadingFile, pathLossFile } from './body-channel.fixture.js';

const fading = fadingFile();

test('the shipped body data is what the models give', async () => {
  await expect(pathLossFile()).toMatchFileSnapshot('pathLoss.txt');
  await expect(fading).toMatchFileSnapshot('fading.txt');
});

test("a long walk through the tables has Rayleigh's share of deep fades", () => {
  const model = parseFadingFile({ name: 'fading.txt', text: fading }, expect.unreachable);
  const link = new Fades(model, new Float32Array(1), perModuleStreams(1).streamOf('channel', 2, 2));
  const fades = Array.from({ length: 100_000 }, (_, step) => link.advance(0, milliseconds(60 * step)));
  for (const depth of [0, -10, -20]) {
    const share = fades.filter((fade) => fade < depth).length / fades.length;
    expect(share / (1 - Math.exp(-(10 ** (depth / 10))))).toBeCloseTo(1, 0.5);
  }
});
