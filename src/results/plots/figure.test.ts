import { expect, test } from 'vitest';
import { SHIPPED_QUANTITIES } from '../../catalog/quantities.js';
import { figuresOf, shortened } from './figure.js';
import { layersOf } from './marks.js';
import { readTables } from './read-tables.js';

const BOXED = `ResourceManager:Consumed Energy
+------+--------+---------+
|      | rate=8 | rate=24 |
+------+--------+---------+
| SMAC | 1      | 2       |
| TMAC | 3      | 4       |
+------+--------+---------+
ResourceManager:Consumed Energy - confidence intervals
|      | rate=24 |
| TMAC | 0.5     |
`;
const COMPACT = `ResourceManager:Consumed Energy\n | rate=8 | rate=24\nSMAC | 1 | 2 \nTMAC | 3 | 4 \nResourceManager:Consumed Energy - confidence intervals\n | rate=24\nTMAC | 0.5 \n`;

function figure(text, arrangement = {}, warn = () => undefined) {
  return figuresOf(
    readTables(text, warn),
    { style: 'linespoints', quantities: SHIPPED_QUANTITIES, ...arrangement },
    warn,
  )[0];
}

test('tables that are pasted from a document keep their intervals, with a warning', () => {
  const warnings = [];
  const pasted = BOXED.replace(' - confidence', '\u00a0\u2013 confidence');
  expect(figure(pasted, {}, ({ location }) => warnings.push(location.line))).toEqual(figure(BOXED));
  expect(warnings).toEqual([8, 8]);
});

test('columns lie along the x axis, and an interval finds its point by name', () => {
  expect(figure(BOXED)).toMatchObject({
    xTitle: 'rate',
    yTitle: 'Consumed Energy (J)',
    categories: ['8', '24'],
    series: ['SMAC', 'TMAC'],
  });
  expect(figure(BOXED).points.map(({ bars }) => bars)).toEqual([[], [], [], [[3.5, 4.5]]]);
});

test('both styles of table give the same figure', () => {
  expect(figure(COMPACT)).toEqual(figure(BOXED));
});

test('a stacked bar is as high as the sum of its row', () => {
  const look = { style: 'stacked' };
  expect(layersOf(figure(BOXED, look), look).values.map(({ x, low, high }) => [x, low, high])).toEqual([
    [0, 0, 1],
    [0, 1, 3],
    [1, 0, 3],
    [1, 3, 7],
  ]);
});

test('a missing value is no point, and its line has a gap there', () => {
  const drawn = figure('M:x\n | a=1 | a=2 | a=3 | a=4\nA | 5 | - | 7 | 8 \n');
  const { values } = layersOf(drawn, { style: 'linespoints' });
  expect(values.map(({ x, high }) => [x, high])).toEqual([
    [0, 5],
    [2, 7],
    [3, 8],
  ]);
  expect(values.map(({ stretch }) => stretch === values[2].stretch)).toEqual([false, true, true]);
});

test('--order-columns skips only the column that is not there', () => {
  const warnings = [];
  expect(figure(BOXED, { orderColumns: '2,5,1' }, (problem) => warnings.push(problem)).categories).toEqual([
    '24',
    '8',
  ]);
  expect(warnings).toHaveLength(1);
});

test.each([
  [['b=0.2,duty=0.02', 'b=0.2,duty=0.1'], { names: ['0.02', '0.1'], caption: 'duty', constants: ['b=0.2'] }],
  [['SMAC,rate=8', 'TMAC,rate=24'], { names: ['8,SMAC', '24,TMAC'], caption: 'rate' }],
  [['x=1', 'x=10', 'x=1'], { names: ['1', '10', '1'] }],
  [['d=uniform(1,2)', 'd=uniform(1,4)'], { names: ['uniform(1,2)', 'uniform(1,4)'], caption: 'd' }],
  [['Failed, busy', 'Failed, no ack'], { names: ['Failed, busy', 'Failed, no ack'], constants: [] }],
  [['on', 'on,calm'], { names: ['on', 'on,calm'] }],
])('%j is shortened', (names, expected) => {
  expect(shortened(names)).toMatchObject(expected);
});
