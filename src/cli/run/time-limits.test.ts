import { expect, test } from 'vitest';
import { describeOpenEnded, noteOnMissingLimits } from './time-limits.js';

const run = (options) => ({
  plan: { entries: Object.entries(options).map(([key, value]) => ({ key, value })) },
});
const limited = (value) => run({ 'sim-time-limit': value });

test('runs with a limit need no note', () => {
  expect(noteOnMissingLimits(['10s', '0.5s', '0h 5s', '100'].map(limited))).toBeUndefined();
});

test('a limit that is absent or 0 is none', () => {
  expect(noteOnMissingLimits([run({})])).toMatch(/no sim-time-limit, so the run .* may be never/);
  expect(noteOnMissingLimits(['0s', '1s', '0'].map(limited))).toContain('in 2 of the 3 runs');
  expect(noteOnMissingLimits([run({ 'cpu-time-limit': '5s' })])).toContain('until cpu-time-limit');
});

test('progress is simulated time while a run without a limit is under way', () => {
  expect(describeOpenEnded([], 0, 1)).toBeUndefined();
  expect(describeOpenEnded([1234.56, 7], 1, 4)).toBe(
    '1 of 4 runs, and 1235, 7 s of simulated time, with no time limit',
  );
});
