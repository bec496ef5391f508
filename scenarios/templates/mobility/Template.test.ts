// With pirene and vitest installed: npx vitest run
import { bench } from 'pirene/testing';
import { expect, test } from 'vitest';
import mobility from './Template.js';

test('the node moves once a second, and never leaves the field', () => {
  const moves = bench(mobility, { parameters: { speed: 20 } })
    .advance(50)
    .takeSent();
  expect(moves).toHaveLength(50);
  expect(moves.filter(({ position: { x, y } }) => Math.min(x, y) < 0 || Math.max(x, y) > 30)).toEqual([]);
});
