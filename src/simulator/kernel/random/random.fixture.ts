import { sharedMersenneStreams } from './streams.js';

export const shared = (seedSet, streamCount = 1, fixedSeeds = new Map()) =>
  sharedMersenneStreams({ seedSet, streamCount, fixedSeeds });

export const seeded = (seed) => shared(seed).streamOf('SN', 0, 0);

export const word = (stream) => stream.int(0);

/** The mean and the variance of many draws. */
export function momentsOf(draw, count = 20_000) {
  let [sum, squares] = [0, 0];
  for (let left = count; left > 0; left--) {
    const value = draw();
    sum += value;
    squares += value ** 2;
  }
  return [sum / count, squares / count - (sum / count) ** 2];
}
