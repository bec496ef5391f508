import { expect, test } from 'vitest';
import { firstDifference, resultLines, tableLines } from './comparison.fixture.js';

const file = (lines) => resultLines(lines.map((line) => `Castalia|\t${line}\n`).join(''));
const difference = (recorded, actual) => firstDifference(file(recorded), file(actual));

test.each([
  ['0.0663682', '0.0663683'],
  ['-1.5e-07', '-1.50001e-07'],
  ['18719.9', '18720'],
  ['2 total ', '2 total'],
])('%s agrees with %s', (recorded, actual) => {
  expect(difference([recorded], [actual])).toBeUndefined();
});

test.each([
  ['0.0663682', '0.0663684'],
  ['123456', '123457'],
  ['0', '1e-300'],
  ['0.5', '-0.5'],
  ['0', 'nan'],
  ['2 total', '2 lost'],
  ['2', '2 total'],
  ['histogram_values 2 0 0', 'histogram_values 2 0 1'],
])('%s differs from %s', (recorded, actual) => {
  expect(difference([recorded], [actual])).toBe(`Castalia has "${recorded}", Pirene "${actual}"`);
});

test('no line may be missing, added or moved, and an empty answer proves nothing', () => {
  expect(difference(['1', '2'], ['1'])).toBe('Castalia has "2", Pirene nothing');
  expect(difference(['1'], ['1', '2'])).toBe('Castalia has nothing, Pirene "2"');
  expect(difference(['1 a', '2 b'], ['2 b', '1 a'])).toBe('Castalia has "1 a", Pirene "2 b"');
  expect(difference([], [])).toBe('the recorded answer is empty');
});

test('the date and the execution time do not count, and a difference is told with its place', () => {
  const run = (day, seconds, energy) => [
    `when:2011-03-${day} 14:05`,
    'repeat:0 label:A',
    'module:SN.Simulation',
    'simple output name:Execution time, seconds',
    seconds,
    'module:SN.node[0].ResourceManager',
    'simple output name:Consumed Energy',
    energy,
  ];
  expect(difference(run(27, 0.1, 5), run(28, 0.2, 6)).split('\n')).toEqual([
    'repeat:0 label:A',
    'module:SN.node[0].ResourceManager',
    'simple output name:Consumed Energy',
    'Castalia has "5", Pirene "6"',
  ]);
});

test('in a table the cells count, and their padding does not', () => {
  const recorded = tableLines('+-----+---+\n| 1.5 |   |\n+-----+---+\n');
  expect(firstDifference(recorded, tableLines('|1.5||'))).toBeUndefined();
  expect(firstDifference(recorded, tableLines('||1.5|'))).toMatch('Castalia has');
});
