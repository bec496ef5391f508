import { expect, test } from 'vitest';
import { measure } from './measure.js';
import { SUITES } from './suites.js';

const shortened = ({ title, args }) => ({
  title,
  args: args.map((arg) => arg.replace(/duration=\d+s/, 'duration=3s').replace(/^200$/, '2')),
});

test.each([...SUITES.protocols.workloads, SUITES.nodes.workloads[0]])('$title runs', (workload) => {
  expect(measure(shortened(workload)).peakMiB).toBeGreaterThan(0);
});

test('a fingerprint depends on the numbers, and not on the engine', () => {
  const [compiled, xstate] = SUITES.engines.workloads.map((workload) => measure(shortened(workload)));
  expect(xstate.fingerprint).toBe(compiled.fingerprint);
  expect(measure(SUITES.protocols.workloads[0]).fingerprint).not.toBe(compiled.fingerprint);
});
