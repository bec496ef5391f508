import { describe, expect, test } from 'vitest';
import { filesIn } from '../../base/files/in-memory.js';
import { build } from '../../dev/fixtures/simulate.fixture.js';
import { DirectStudy } from './direct/plan.js';
import { planScriptStudy } from './script/plan.js';

const valuesOf = (settings, name = 'yCoor') =>
  build(settings).network.nodes.map(({ configured }) => configured.values[name]);
const quiet = () => undefined;

describe('values', () => {
  test.each([
    ['1 + 2 * 3', [7, 7]],
    ['2 ^ 3 / 16', [0.5, 0.5]],
    ['index == 0 ? 4 : 5', [4, 5]],
    ['max(index, 0.5)', [0.5, 1]],
    ['0x10 # a comment', [16, 16]],
  ])('%s', (expression, expected) => {
    expect(valuesOf(`SN.node[*].yCoor = ${expression}\n`)).toEqual(expected);
  });

  test('a random value is drawn for each node, and depends on the seed alone', () => {
    const drawn = (seed) => valuesOf(`seed-set = ${seed}\nSN.node[*].yCoor = uniform(0, 9)\n`);
    expect(new Set([...drawn(1), ...drawn(2)]).size).toBe(4);
    expect(drawn(1)).toEqual(drawn(1));
  });

  test.each([
    ['90s', 90],
    ['2h', 7200],
    ['1500ms', 1.5],
  ])('the duration %s', (text, seconds) => {
    expect(build(`sim-time-limit = ${text}\n`).network.timeLimit).toBe(seconds * 1e12);
  });
});

test.each([
  ['SN.node[1..2].yCoor', [0, 3, 3, 0]],
  ['SN.node[2..].yCoor', [0, 0, 3, 3]],
  ['**.yCoor', [3, 3, 3, 3]],
  ['*.yCoor', [0, 0, 0, 0]],
])('the key %s', (key, expected) => {
  expect(valuesOf(`SN.numNodes = 4\n${key} = 3\n`)).toEqual(expected);
});

describe('studies', () => {
  const read = filesIn({
    'omnetpp.ini':
      '[General]\nSN.numNodes = 1\n[Config A]\nSN.field_x = ${x=1..5 step 2}\nSN.field_y = ${y=7,8}\n[Config B]\nextends = A\nSN.field_z = 1\n',
  });

  test('variables nest, and each repetition is a run', () => {
    const [{ runs }] = planScriptStudy(
      { iniFile: 'omnetpp.ini', selection: 'A', repetitions: 2 },
      read,
      quiet,
    );
    expect(runs).toHaveLength(12);
    expect([...new Set(runs.map(({ label }) => label))].slice(0, 3)).toEqual([
      'x=1,y=7',
      'x=1,y=8',
      'x=3,y=7',
    ]);
  });

  test('in direct mode a section has the runs of the one that it extends', () => {
    expect(new DirectStudy(['omnetpp.ini'], [], read, quiet).allRuns('B')).toHaveLength(6);
  });
});

test('with seedrandom, another node leaves the draws of the others alone', () => {
  const drifts = (count) =>
    build(`rng-class = "seedrandom"\nSN.numNodes = ${count}\n`).network.nodes.map((node) => node.driftFactor);
  expect(drifts(5).slice(0, 2)).toEqual(drifts(2));
});
