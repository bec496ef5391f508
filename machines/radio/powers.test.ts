import { expect, test } from 'vitest';
import { near } from '../../src/dev/fixtures/rig.fixture.js';
import { addCoarsely, addExactly } from './powers.js';

test.each([
  [0, 3],
  [1, 3],
  [1.01, 2.5],
  [2, 2.5],
  [2.01, 2],
  [3, 2],
  [3.01, 1.5],
  [5, 1.5],
  [5.01, 1],
  [7, 1],
  [7.01, 0],
])("in Castalia's sum, a power %d dB below another adds %d dB to it", (gap, bonus) => {
  expect([addCoarsely(-90, -90 - gap), addCoarsely(-90 - gap, -90)]).toEqual([-90 + bonus, -90 + bonus]);
});

test("Castalia's sum is made in single precision", () => {
  expect([addCoarsely(-90, -97.000001), addCoarsely(-97.000001, -90)]).toEqual([-89, -89]);
  expect(addCoarsely(-0.1, -0.1)).toBe(Math.fround(2.9));
});

test.each([
  [0, 0, 2],
  [10, -10, 10.1],
  [-90, -100, 1.1e-9],
])('the exact sum of %d and %d dBm is %d mW', (first, second, milliwatts) => {
  expect(addExactly(first, second)).toEqual(near(10 * Math.log10(milliwatts)));
});
