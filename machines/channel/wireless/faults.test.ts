import { expect, test } from 'vitest';
import { alongX, receivers, wireless } from '../channel.fixture.js';

/** Two nodes send every quarter of a second, from time 0. An x is a transmission that nobody hears. */
function gaps(parameters) {
  const one = wireless(alongX(0, 10), parameters);
  const rows = ['', ''];
  for (let turn = 0; turn < 12; turn++) {
    for (const sender of [0, 1]) rows[sender] += receivers(one, sender).length > 0 ? '.' : 'x';
    one.advance(0.25);
  }
  return rows;
}

test.each([
  [{ lostFrames: '1:3 0:1  1:11 10:2' }, ['x...........', '..x.......x.']],
  [{ outages: '1:0.5..2 0:2.25..2.75 10:10..20' }, ['.........xx.', '..xxxxxx....']],
  [{ lostFrames: '0:4', outages: '0:0..0.5' }, ['xx.x........', '............']],
])('%j leaves the gaps %j', (parameters, expected) => {
  expect(gaps(parameters)).toEqual(expected);
});

test.each([
  ['lostFrames', '1:3,1:4'],
  ['lostFrames', '-1:3'],
  ['outages', '1:2'],
  ['outages', '1:1..2s'],
  ['outages', 'n1:1..2'],
])('%s refuses %s', (name, item) => {
  expect(() => gaps({ [name]: item })).toThrow(`${name} has the item "${item}"`);
});
