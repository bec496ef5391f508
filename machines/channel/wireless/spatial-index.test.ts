import { expect, test } from 'vitest';
import { pointsAt } from './cells.js';
import { SpatialIndex } from './spatial-index.js';

test('the index proposes and counts only pairs in adjoining boxes', () => {
  const places = [0, 35, 15, 1, 100].map((x) => ({ x: x - 50, y: 0, z: 0 }));
  const index = new SpatialIndex(
    pointsAt(5, (cell) => places[cell]),
    10,
  );
  expect(places.map((_, cell) => [...index.laterCandidates(cell)])).toEqual([[2, 3], [], [3], [], []]);
  // The count is a bound, in which each of the five points is also half a pair with itself.
  expect(index.pairCount).toBe(3 + 5 / 2);
});
