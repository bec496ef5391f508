import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { mutantsOf } from './listing.js';
import { describeMutant, mutate } from './mutant.js';
import { nearestFirst, sampleOf, sourceFilesIn } from './selection.js';

const mutated = (source) => mutantsOf('a.ts', source).map((mutant) => mutate(source, mutant));

test.each([
  ['let x = a - b * c;', ['let x = a + (b * c);', 'let x = a - (b / c);']],
  ['let x = a < b;', ['let x = a <= b;', 'let x = a >= b;', 'let x = true;', 'let x = false;']],
  ['let x = a ?? b ?? c;', ['let x = (a ?? b) && c;', 'let x = (a && b) ?? c;']],
  [
    'let x = Math.min(2, 0.3);',
    ['let x = Math.max(2, 0.3);', 'let x = Math.min(3, 0.3);', 'let x = Math.min(2, 0.6);'],
  ],
  ['if (!a) b++;', ['if (a) b++;', 'if (true) b++;', 'if (false) b++;', 'if (!a) {}', 'if (!a) b--;']],
  ['while (a) b += c;', ['while (false) b += c;', 'while (a) {}', 'while (a) b -= c;']],
  [
    "let s = { entry: ['a', 'b'] };",
    ["let s = { entry: [...[], 'b'] };", "let s = { entry: ['a', ...[]] };"],
  ],
  [
    "let s = { on: { e: { guard: not('g') } } };",
    [
      'let s = { on: { ...{} } };',
      'let s = { on: { e: { ...{} } } };',
      "let s = { on: { e: { guard: 'g' } } };",
    ],
  ],
  ['let s = { actions: { a: () => f() } };', ['let s = { actions: { a: () => {} } };']],
  ['ports.trace?.(`${a + 1}`);', ['{}']],
  ['let x = refuse(`${a + b}`, c + d);', ['let x = refuse(`${a + b}`, c - d);']],
  ['type T = 1 | true; let p = { usual: [0, 1], meaning: `${a + b}` };', []],
])('the mutants of %s', (source, expected) => {
  expect(mutated(source)).toEqual(expected);
  for (const code of expected) expect(() => transformSync(code, { loader: 'ts' })).not.toThrow();
});

test('a mutant tells its line and its change, and refuses a file that has changed', () => {
  const [mutant] = mutantsOf('a.ts', '\nlet x = true;');
  expect(describeMutant(mutant)).toBe('a.ts:2  true  →  false');
  expect(() => mutate('let y = true;', mutant)).toThrow('a.ts has changed');
});

test('tests and fixtures are not mutated', () => {
  const files = sourceFilesIn(['src/dev/mutation', 'src/dev/fixtures/simulate.fixture.ts']);
  expect(files).toContain('src/dev/mutation/listing.ts');
  expect(files.filter((file) => /test|fixture/.test(file))).toEqual([]);
});

test('a sample depends on its seed alone, and favours no item', () => {
  const items = [0, 1, 2, 3];
  expect(sampleOf(items, 2, 'a')).toEqual(sampleOf(items, 2, 'a'));
  expect(sampleOf(items, 9, 'a').sort()).toEqual(items);
  const drawn = Array.from({ length: 400 }, (_, seed) => sampleOf(items, 2, `seed ${seed}`)).flat();
  // Each count is binomial, with a mean of 200 and a standard deviation of 10.
  for (const item of items)
    expect(Math.abs(drawn.filter((each) => each === item).length - 200)).toBeLessThan(40);
});

test('the nearest tests run first', () => {
  const tests = [
    'machines/channel/wireless/links.test.ts',
    'machines/channel/fading.test.ts',
    'src/dev/recorded/channel.test.ts',
    'src/dev/recorded/radio.test.ts',
    'src/base/format.test.ts',
  ];
  expect(nearestFirst(tests.toReversed(), 'machines/channel/wireless/links.ts')).toEqual(tests);
});
