import { expect, test } from 'vitest';
import { pureAlohaThroughput } from '../../src/dev/fixtures/aloha.fixture.js';

// The figure of docs/validation.md. It holds for the scenario's seeds: one run's standard error is up to 0.0023.
test.each([0.1, 0.25, 0.5, 0.75, 1, 1.5, 2])(
  'at G = %s, the scenario is within 0.004 of G·e^(−2G)',
  async (G) => {
    expect(Math.abs((await pureAlohaThroughput(G)) - G * Math.exp(-2 * G))).toBeLessThan(0.004);
  },
);
