import { expect, test } from 'vitest';
import { dividedBy, formatTime, inSeconds, later, milliseconds, seconds, times } from './time.js';

// The answers are OMNeT++'s.

test.each([
  [0.1, 100_000_000_000],
  [4.1, 4_099_999_999_999],
  [0.00013, 129_999_999],
  [-2 / 3, -666_666_666_666],
  [-0.9e-12, 0],
])('%d s are truncated to %d ps', (count, time) => {
  expect(seconds(count)).toBe(time);
});

test('milliseconds become seconds first', () => {
  expect([milliseconds(100), milliseconds(2010)]).toEqual([100_000_000_000, 2_009_999_999_999]);
});

test('a time becomes seconds by a multiplication', () => {
  expect([inSeconds(100_000_000_000), inSeconds(5_000_000)]).toEqual([
    0.09999999999999999, 4.9999999999999996e-6,
  ]);
});

test('products and quotients are truncated towards 0', () => {
  expect([times(100, 0.29), times(3, 0.5)]).toEqual([28, 1]);
  expect([dividedBy(1e11, 1.00003), dividedBy(-2e12, 3)]).toEqual([99_997_000_089, -666_666_666_666]);
});

test('the later of two times is found in either order', () => {
  expect([later(1, 2), later(2, 1)]).toEqual([2, 2]);
});

test('a time must fit into 64 bits', () => {
  expect(seconds(9_223_372)).toBe(9.223372e18);
  for (const count of [9_223_373, -9_223_373, NaN])
    expect(() => seconds(count)).toThrow('cannot be a simulated time');
});

test.each([
  [0, '0'],
  [100e12, '100'],
  [1.05e12, '1.05'],
  [-0.25e12, '-0.25'],
  [1, '0.000000000001'],
])('%d ps are printed as %s', (time, text) => {
  expect(formatTime(time)).toBe(text);
});
