import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { describeProblem } from '../../base/problems/problems.js';
import { bucketNames } from './buckets.js';
import { piecesOfText } from './file-text.js';
import { parseRuns, readRuns } from './read-runs.js';

const run = (repetition) => [
  ` repeat:${repetition} label:TMAC,rate=5`,
  '\tmodule:SN.node[0].Application',
  '\t\t index:1 simple output name:Packets',
  `\t\t\t${10 + repetition} `,
  '\tmodule:SN.node[1].ResourceManager',
  '\t\tsimple output name:Remaining Energy',
  '\t\t\t1.2e-05 joules, in all',
];
const header = [' what:TMAC (3)', ' when:2024-05-01 10:00'];
const study = [...header, ...run(0), ...run(1), ...run(2)];
const textOf = (lines) => lines.map((line) => `Castalia|${line}\n`).join('');

function parse(text) {
  const warnings = [];
  const runs = [...parseRuns('a.txt', [text], (problem) => warnings.push(describeProblem(problem)))];
  return { runs, warnings, repetitions: runs.map(({ repetition }) => repetition) };
}

describe('a result file', () => {
  it('yields each run with its header, place and values', () => {
    const { runs, warnings } = parse(textOf(study));
    expect(warnings).toEqual([]);
    expect(runs[1]).toEqual({
      label: 'TMAC,rate=5',
      repetition: 1,
      quantities: new Map(),
      header: { what: 'TMAC (3)', when: '2024-05-01 10:00' },
      location: { file: 'a.txt', line: 10 },
      records: [
        { module: 'Application', name: 'Packets', node: 0, index: 1, values: [{ label: '', value: 11 }] },
        {
          module: 'ResourceManager',
          name: 'Remaining Energy',
          node: 1,
          index: -1,
          values: [{ label: 'joules, in all', value: 1.2e-5 }],
        },
      ],
    });
  });

  it('may come from Castalia 3.2, with console text and no repetition numbers', () => {
    const { runs, warnings } = parse(`${textOf([' label:General', ...run(0).slice(1)])}Calling finish()\n`);
    expect(runs).toMatchObject([{ label: 'General', repetition: undefined, records: { length: 2 } }]);
    expect(warnings).toEqual([]);
  });

  it('gives a histogram its own index, or else that of the simple output before it', () => {
    const histogram = (heading) => [heading, 'histogram_min:0 histogram_max:1e+06', 'histogram_values 4 2'];
    const lines = [
      ...run(0).slice(0, 4),
      ...histogram('index:7 histogram name:A'),
      ...histogram('histogram name:B'),
    ];
    const values = [
      { label: '[0,1000000)', value: 4 },
      { label: '[1000000,inf)', value: 2 },
    ];
    expect(parse(textOf(lines)).runs[0].records.slice(1)).toMatchObject([
      { name: 'A', index: 7, values },
      { name: 'B', index: 1, values },
    ]);
  });

  it('loses only the value that is not finite', () => {
    const { runs, warnings } = parse(textOf([...run(0), '\t-nan total', '\t3 more']));
    expect(runs[0].records[1].values.map(({ value }) => value)).toEqual([1.2e-5, NaN, 3]);
    expect(warnings).toEqual(['a.txt:8: the value -nan is skipped, as a missing one']);
  });

  it.each(['nonsense', '2,5 ', '12 FailCastalia| what:A (1)'])(
    'loses only the run with the line %j',
    (line) => {
      const { repetitions, warnings } = parse(textOf(study.with(12, ` ${line}`)));
      expect(repetitions).toEqual([0, 2]);
      expect(warnings).toEqual([
        `a.txt:13: cannot understand "${line.trim()}", so repetition 1 of "TMAC,rate=5" is left out`,
      ]);
    },
  );

  it('yields only whole runs and warns, wherever it is cut', () => {
    const text = textOf(study);
    const whole = parse(text).runs;
    for (let length = textOf([...header, ...run(0)]).length; length < text.length - 1; length++) {
      const { runs, warnings } = parse(text.slice(0, length));
      expect(runs).toEqual(whole.slice(0, runs.length));
      expect(warnings).toEqual([expect.stringMatching(/^a\.txt:\d+: /)]);
      if (length >= textOf([...header, ...run(0), ...run(1), ' rep']).length) expect(runs).toHaveLength(2);
    }
  });

  it('needs no line end after a last line that is plainly whole', () => {
    expect(parse(textOf(study).slice(0, -1))).toEqual(parse(textOf(study)));
  });

  it('is told apart from other text', () => {
    expect(() => parse('[General]\n')).toThrow('a.txt: this is not a result file');
  });
});

describe('a file on disk', () => {
  const folder = mkdtempSync(join(tmpdir(), 'pirene-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const text = textOf([...study, ' 1 µs']);
  const windowsText = `\uFEFF${text.replaceAll('\n', '\r\n')}`;

  it.each([
    ['UTF-8', Buffer.from(windowsText)],
    ['UTF-16LE', Buffer.from(windowsText, 'utf16le')],
    ['UTF-16BE', Buffer.from(windowsText, 'utf16le').swap16()],
    ['UTF-8 with CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['UTF-16LE with CR', Buffer.from(text.replaceAll('\n', '\r'), 'utf16le')],
    ['Latin-1', Buffer.from(text, 'latin1')],
  ])('reads the same in %s, in pieces of any size', (name, bytes) => {
    writeFileSync(join(folder, name), bytes);
    for (const size of [1, 7, 64, 4096])
      expect([...piecesOfText(join(folder, name), size)].join('')).toBe(text);
  });

  it('must exist, and not be a folder', () => {
    expect(() => [...readRuns(join(folder, 'absent'), () => {})]).toThrow('no such file');
    expect(() => [...readRuns(folder, () => {})]).toThrow('it is a folder');
  });
});

it.each([
  [-50, -40, 2, '[-50,-45) [-45,-40) [-40,inf)'],
  [0, 10, 4, '[0,2.5) [2.5,5) [5.0,7.5) [7.5,10) [10.0,inf)'],
  [0, 100, 3, '[0,33.3333333333) [33.3333333333,66.6666666667) [66.6666666667,100) [100.0,inf)'],
])('buckets from %d to %d are named as Castalia names them', (min, max, buckets, names) => {
  expect(bucketNames(min, max, buckets).join(' ')).toBe(names);
});
