import { expect, test } from 'vitest';
import { parsePathLossMap } from './path-loss-map.js';

const parse = (text, warn = expect.unreachable) => parsePathLossMap({ name: 'map.txt', text }, warn);

test('a map gives its losses in order and in single precision, past comments, blanks and units', () => {
  expect(parse('  # 5>6:7\n0>1:56,2:40.1\n\n 12 a> 0 : 57,, 2147483647:52dB # far, \r\n3>')).toEqual([
    { from: 0, to: 1, loss: 56 },
    { from: 0, to: 2, loss: Math.fround(40.1) },
    { from: 12, to: 0, loss: 57 },
    { from: 12, to: 2147483647, loss: 52 },
  ]);
});

test('a map without losses draws a warning', () => {
  const warnings = [];
  parse('# Nothing', (each) => warnings.push(each));
  expect(warnings).toMatchObject([{ location: { file: 'map.txt' }, cause: 'this map has no losses' }]);
});

test.each([
  ['-1>0:50', `expected a node's number and '>' in "-1>0:50"`],
  ['0 1>2:50', "number and '>'"],
  ['12', "number and '>'"],
  ['0>1:50, 25', `expected a node's number and ':' in "25"`],
  ['0>a:50', "number and ':'"],
  ['0>2147483648:50', "number and ':'"],
  ['0>1:', 'expected a decimal number'],
])('%j is refused: %s', (line, message) => {
  expect(() => parse(line)).toThrow(message);
});
