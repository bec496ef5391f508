import { describe, expect, test } from 'vitest';
import { declared, near, rig, expectTrace, deviations } from '../../../src/dev/fixtures/rig.fixture.js';
import { sample } from '../process.fixture.js';
import { customizablePhysicalProcess } from './index.js';

const running = (parameters, options) =>
  rig(customizablePhysicalProcess, { parameters, positions: [[0], [0], [0]], ...options });
const direct = (directNodeValueAssignment) => ({ inputType: 0, directNodeValueAssignment });

test("the parameters are Castalia's", () => {
  expect(declared(customizablePhysicalProcess)).toEqual([
    ['collectTraceInfo', 'bool', false],
    ['inputType', 'int', 1],
    ['directNodeValueAssignment', 'string', '(0)'],
    ['multiplicative_k', 'double', 0.25],
    ['attenuation_exp_a', 'double', 1],
    ['sigma', 'double', 0.2],
    ['max_num_snapshots', 'int', 10],
    ['numSources', 'int', 1],
    ['source_0', 'string', '0 10 10 30.5; 5 10 10 45; 12 10 10 7.3'],
    ...[1, 2, 3, 4].map((source) => [`source_${source}`, 'string', '']),
    ['tracefileName', 'string', '', 'unused'],
    ['description', 'string', 'Fire'],
  ]);
});

test.each([
  ['(7.5)', [7.5, 7.5, 7.5]],
  ['(-1) 2:40 0:3 xy 2:12.5', [3, -1, 12.5]],
  ['(5) 1:0 2:none', [5, 0, 0]],
])('the direct values "%s" are %j', (text, values) => {
  const one = running(direct(text));
  expect([0, 1, 2].map((node) => sample(one, [node, 0], node))).toEqual(values);
});

describe('a source', () => {
  test.each([
    [{}, 80 / (0.25 * 5 + 1)],
    [{ multiplicative_k: 0.6, attenuation_exp_a: 2 }, 80 / 4 ** 2],
  ])('of 80, with %j, gives %d at 5 m', (parameters, value) => {
    expect(sample(running({ source_0: '0 1 2 80; 9 1 2 80', ...parameters }), [4, 6])).toEqual(near(value));
  });

  test('with processNoise gets a normal noise from the first stream', () => {
    const options = { fixes: 'processNoise', draws: { 0: deviations(-2) } };
    expect(sample(running({ sigma: 0.5 }, options), [10, 10])).toEqual(near(30.5 - 1));
  });

  test('moves and changes in straight lines', () => {
    // After a quarter of its time it is at (4, 7), with the value 20.
    const one = running({ source_0: '1 2 4 10; 5 10 16 50' }).advance(2);
    expect(sample(one, [1, 3])).toEqual(near(20 / (0.25 * 5 + 1)));
  });

  test.each([
    [
      'lasts from its first snapshot until its last',
      '1 0 0 10; 2 0 0 30; 4 0 0 20',
      [0.5, 0.5, 1, 1, 1],
      [0, 10, 30, 25, 0],
    ],
    ['is refreshed once in 10 ms', '0 0 0 0; 1 0 0 1000', [0.1, 0.009, 0.001], [100, 100, 110]],
    [
      'advances by one snapshot at a time, as in Castalia',
      '0 0 0 0; 1 0 0 10; 2 0 0 10',
      [5, 1, 1],
      [50, 10, 0],
    ],
    ['steps between snapshots of one time', '0 0 0 1; 0 0 0 2; 9 0 0 2', [0, 1], [2, 2]],
    ['ends at a time of -1', '0 0 0 5; 1 0 0 5; -1 0 0 5; 9 0 0 5', [0, 1], [5, 0]],
    ['ends at a blank snapshot, but not at an empty one', '0 0 0 5;; 1 0 0 5; ; 9 0 0 5', [0, 1], [5, 0]],
    ['gives nothing with one snapshot', '0 0 0 5', [0], [0]],
  ])('%s', (_, source_0, waits, values) => {
    const one = running({ source_0, max_num_snapshots: 4 });
    expect(waits.map((wait) => sample(one.advance(wait), [0, 0]))).toEqual(
      values.map((value) => near(value)),
    );
  });

  test.each([
    [-1, 0],
    [0, 0],
    [2, 1 + 2],
    [5, 1 + 2 + 4 + 8 + 16],
  ])('is summed with the others, if it is among the first %i', (numSources, sum) => {
    const sources = [0, 1, 2, 3, 4].map((k) => [`source_${k}`, `0 0 0 ${2 ** k}; 9 0 0 0`]);
    expect(sample(running({ numSources, ...Object.fromEntries(sources) }), [0, 0])).toBe(sum);
  });
});

test.each([
  [0.5, '', 1],
  [0.5, 'processNoise', 0],
  [0.2, '', 0],
  [0, '', 0],
])('a sigma of %d, with the fixes "%s", draws %i warnings that it has no effect', (sigma, fixes, count) => {
  const { warnings } = running({ sigma }, { fixes });
  expect(warnings.filter((text) => text.includes('sigma has no effect'))).toHaveLength(count);
});

test.each([
  [{ inputType: 2 }, 'inputType'],
  [direct(''), 'does not start with a value in brackets'],
  [direct('1(0)'), 'does not start with a value in brackets'],
  [direct('(0) 140'), 'has "140" where a node and its value belong'],
  [direct('(0) :1:4'), 'where a node and its value belong'],
  [direct('(0) 3:1'), 'names node 3, which does not exist'],
  [direct('(0) -1:1'), 'names node -1, which does not exist'],
  [{ numSources: 6 }, 'numSources is 6, but there are only five'],
  [{ max_num_snapshots: 2 }, 'source_0 has 3 snapshots'],
  [{ source_0: '0 1 2 3; 0 1 2' }, 'source_0 has the snapshot "0 1 2"'],
  [{ source_0: '0 1 2 3 4' }, 'source_0 has the snapshot "0 1 2 3 4"'],
])('%j is refused', (parameters, message) => {
  expect(() => running(parameters)).toThrow(message);
});

test('the trace tells of each answer', () => {
  const one = running({ ...direct('(4)'), collectTraceInfo: true });
  sample(one, [0, 0], 2);
  expectTrace(one, /node 2 is 4/);
});
