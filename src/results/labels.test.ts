import { expect, test } from 'vitest';
import { partsOf } from './labels.js';

test.each([
  [['']],
  [['A', 'rate=5']],
  [['d=uniform(1,max(2,3))', 'B']],
  [['who="a,b"', 'said="\\",("', 'x=1']],
  [['[0,20)']],
  [['open(', 'x=f(1,2)', 'inch=5"']],
  [['closed)', 'x=1']],
])('%j are the parts of their label', (parts) => {
  expect(partsOf(parts.join())).toEqual(parts);
});
