import { expect, test } from 'vitest';
import { alongX, heard, wireless } from '../channel.fixture.js';

/** Nodes 0 and 1 lose 79 dB; the others are out of anybody's reach. */
const mapped = (text) =>
  wireless(alongX(0, 10, 500, 1000), { pathLossMapFile: 'map.txt' }, { files: { 'map.txt': text } });

test('a map replaces the loss of one direction, and its last entry wins', () => {
  const one = mapped('1>0:40\n1>0:50');
  expect([heard(one, 1), heard(one, 0)]).toEqual([[[0, -50]], [[1, -79]]]);
});

test('links that it adds come first, the latest before the others', () => {
  expect(heard(mapped('0>3:60,1:65,2:70,3:61'), 0)).toEqual([
    [2, -70],
    [3, -61],
    [1, -65],
  ]);
});

test('it may add a link that only a loud sender bridges', () => {
  const one = mapped('2>3:105');
  expect([heard(one, 2), heard(one, 2, 10)]).toEqual([[], [[3, -95]]]);
});

test('entries for nodes that do not exist are passed over', () => {
  expect(heard(mapped('0>4:10,2:20\n4>0:10'), 0)).toEqual([
    [2, -20],
    [1, -79],
  ]);
});
