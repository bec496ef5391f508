import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../../dev/fixtures/pirene.fixture.js';

/** Each run is its heading, and for each node its values of the output "Packets". */
function resultFile(...runs) {
  const block = (values, node) =>
    values === undefined
      ? []
      : [`module:SN.node[${node}].App`, 'simple output name:Packets', ...[values].flat()];
  const lines = runs.flatMap(([heading, ...nodes]) => [
    heading,
    'module:SN.x',
    'simple output name:Up',
    '1',
    ...nodes.flatMap(block),
  ]);
  return ['what:test', 'when:now', ...lines].map((line) => `Castalia| ${line}\n`).join('');
}

const GAPS = resultFile(['repeat:0 label:A', 10, 4], ['repeat:1 label:A', 20], ['repeat:2 label:A', 60]);
const results = (text, flags) => folderWith({ 'r.txt': text }).pirene(`results r.txt ${flags}`);
const cells = (text, flags) =>
  results(text, `-s packets -o 2 ${flags}`).stdout.match(/(?<=\| )[-\d.:]+(?= )/g);

describe('arithmetic', () => {
  test("the confidence interval is Student's, where Castalia's is far too narrow", () => {
    expect(cells(GAPS, '-c 95 --precision 2')).toEqual(['15.67', '31.06']);
    expect(cells(GAPS, '-c 95 --precision 2 --castalia')).toEqual(['15.67', '8.17']);
  });

  test('every repetition is a sample, also one without the value', () => {
    const file = resultFile(
      ['repeat:0 label:A', 6],
      ['repeat:1 label:A', undefined],
      ['repeat:2 label:A', undefined],
    );
    expect([cells(file, ''), cells(file, '--castalia')]).toEqual([['2'], ['6']]);
  });

  test('a filter on columns changes no number', () => {
    const file = resultFile(['repeat:0 label:A', ['8 good', '2 bad']]);
    expect([cells(file, '--filter-col good'), cells(file, '--filter-col good --castalia')]).toEqual([
      ['8'],
      ['4'],
    ]);
  });

  test('in a file of Castalia 3.2, a gap does not shift the later values', () => {
    const file = resultFile(['label:A', undefined, 1], ['label:A', 10, 3]);
    expect(cells(file, '--sum --all')).toEqual(['7', '1', '13']);
    expect(cells(file, '--sum --all --castalia')).toEqual(['7', '11', '3']);
  });

  test('a node that never reports is left out with a note, or counts as 0', () => {
    const file = resultFile(['repeat:0 label:A', 24], ['repeat:0 label:B', 5, 7]);
    expect([cells(file, ''), cells(file, '--missing zero')]).toEqual([
      ['24', '6'],
      ['12', '6'],
    ]);
    expect(results(file, '-s packets').stderr).toContain('--missing zero');
    expect(results(file, '-s packets --missing zero').stderr).toBe('');
  });

  test('--samples places pools the nodes', () => {
    expect(cells(GAPS, '-v 100').at(-1)).toBe('7:30');
    expect(cells(GAPS, '-v 100 --samples places').at(-1)).toBe('0:60');
  });
});

describe('tidy data', () => {
  const FILE = resultFile(
    ['repeat:0 label:=cmd(),tx="-5dBm",who="@a,b"', -3],
    ['repeat:0 label:B,tx="0dBm",who="c"', 4],
  );

  test('CSV has a column for each variable, numbers as numbers, and no formula', () => {
    const { data } = Papa.parse(results(FILE, '-s packets --format csv').stdout, {
      header: true,
      skipEmptyLines: true,
    });
    expect(data[0]).toMatchObject({
      config: "'=cmd()",
      tx: '-5',
      tx_unit: 'dBm',
      who: "'@a,b",
      value: '-3',
      unit: '',
    });
    expect(data).toHaveLength(2);
  });

  test('JSON with --all has a row for each sample', () => {
    const { format, rows } = JSON.parse(results(GAPS, '-s packets -n --all --format json').stdout);
    expect(format).toBe(1);
    expect(rows.map(({ node, repetition, value }) => `${node}/${repetition}/${value}`).join(' ')).toBe(
      '0/0/10 0/1/20 0/2/60 1/0/4 1/1/0 1/2/0',
    );
  });
});

test('a file that is cut short gives its good runs, and a warning with the line', () => {
  const { stdout, stderr, status } = results(GAPS.slice(0, -2), '-s packets --sum');
  expect([status, stdout.includes('| 17 |')]).toEqual([0, true]);
  expect(stderr).toMatch(/r.txt:\d+: .*repetition 2/);
});

test.each([
  ['r.txt -s x', 1, /duplicate labels/],
  ["-s '('", 1, /-s: Invalid regular/],
  ['-s x -v 101', 2, /from 0 to 100/],
  ['-s x -c 80 --castalia', 1, /supported values/],
])('%s is refused', (flags, status, message) => {
  expect(results(GAPS, flags)).toMatchObject({ status, stderr: expect.stringMatching(message) });
});

describe('pictures', () => {
  const HOSTILE = resultFile(['repeat:0 label:<script>a</script>,n=1', 1], ['repeat:0 label:B&b,n=1', 2]);

  test.each([
    ['svg', '<svg'],
    ['png', 'PNG'],
    ['pdf', '%PDF'],
    ['gif', 'GIF8'],
    ['jpg', 'JFIF'],
  ])('plot writes %s', (suffix, mark) => {
    const { pirene, path } = folderWith({ 'r.txt': GAPS });
    expect(
      pirene(`plot -o p.${suffix} -g -s histogram`, pirene('results r.txt -s . -n -c 95').stdout).status,
    ).toBe(0);
    expect(readFileSync(path(`p.${suffix}`), 'latin1').slice(0, 12)).toContain(mark);
  });

  test("a plot and a report show users' text as text", () => {
    const { pirene, read } = folderWith({ 'r.txt': HOSTILE.replaceAll('Packets', 'Packets received') });
    expect(pirene('plot', pirene('results r.txt -s packets').stdout).stderr).toBe('Wrote plot.svg.\n');
    expect(pirene('report r.txt').status).toBe(0);
    for (const text of [read('plot.svg'), read('report.html')]) {
      expect(text).toContain('&lt;script&gt;');
      expect(text).not.toContain('<script');
    }
  });

  test('with no table there is nothing to plot', () => {
    expect(folderWith().pirene('plot')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('nothing to plot'),
    });
  });
});
