import { expect, it } from 'vitest';
import { RandomStream } from './stream.js';

const giving = (words) => new RandomStream({ next: () => words.shift() ?? expect.unreachable() });

it('a unit draw is a word over 2³², whatever the sign of the word', () => {
  const stream = giving([0, 2 ** 30, -1]);
  expect([stream.unit(), stream.unit(), stream.unit()]).toEqual([0, 0.25, 1 - 2 ** -32]);
});

it.each([
  [1, [0xff], 0],
  [2, [0xff], 1],
  [4, [0xfe], 2],
  [5, [0xf5, 0xf7, 0xfc], 4],
  [2 ** 32, [-1], 2 ** 32 - 1],
  [2 ** 32 + 5, [-2], 2 ** 32 - 2],
  [0, [-1], 2 ** 32 - 1],
  [-3, [77], 77],
])('int(%d) masks the words %j until one fits, and gives %d', (count, words, value) => {
  const left = [...words];
  expect([giving(left).int(count), left]).toEqual([value, []]);
});
