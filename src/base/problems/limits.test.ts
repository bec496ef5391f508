import { afterEach, expect, test, vi } from 'vitest';
import { enforceLimit } from './limits.js';

afterEach(() => vi.unstubAllEnvs());

function nodesUnder(limit, count) {
  vi.stubEnv('PIRENE_MAX_NODES', limit);
  return () => enforceLimit('PIRENE_MAX_NODES', count);
}

test.each(['1000', '1,000', '1_000', '1e3'])('a limit of %j allows 1000, and no more', (limit) => {
  expect(nodesUnder(limit, 1000)).not.toThrow();
  expect(nodesUnder(limit, 1001)).toThrow(/more than 1000 nodes.*PIRENE_MAX_NODES/s);
});

test.each(['many', '0', '-1'])('a limit of %j is not passed over', (limit) => {
  expect(nodesUnder(limit, 1)).toThrow(`PIRENE_MAX_NODES is "${limit}"`);
});
