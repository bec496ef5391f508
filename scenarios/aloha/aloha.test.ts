import { expect, test } from 'vitest';
import { pureAlohaThroughput } from '../../src/dev/fixtures/aloha.fixture.js';

const SECONDS = 20;
const FRAME_TIMES = SECONDS / 0.004;

test.each([0.1, 0.5, 1, 2])(
  'at G = %s, a short run is within three standard errors of G·e^(−2G)',
  async (G) => {
    const theory = G * Math.exp(-2 * G);
    // The count of frames that arrive is close to Poisson: its variance is about its mean.
    const standardError = Math.sqrt(theory * FRAME_TIMES) / FRAME_TIMES;
    const simulated = await pureAlohaThroughput(G, `sim-time-limit = ${SECONDS}s`);
    expect(Math.abs(simulated - theory)).toBeLessThan(3 * standardError);
  },
);
