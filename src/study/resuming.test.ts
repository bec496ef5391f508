import * as fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { packageVersion } from '../base/files/package-files.js';
import { conclude } from './conclude.js';
import { savedStudy } from './saved-study.fixture.js';
import { Study } from './study.js';

const FAILURE = { cause: 'not yet' };

describe('the trace of a resumed study', () => {
  test.each([
    ['is left alone', () => undefined, 'before 0 1 2 '],
    ['is added to', (file) => fs.appendFileSync(file, 'after '), 'before after 0 1 2 '],
    ['is cut short by a kill', (file) => fs.truncateSync(file, 10), 'before 0 1 2 '],
    ['is deleted', (file) => fs.rmSync(file), '0 1 2 '],
    [
      'is replaced',
      (file) => fs.writeFileSync(file, 'something else, and long '),
      'something else, and long 0 1 2 ',
    ],
  ])('has each run once and in order, if the file %s in between', (_, meanwhile, expected) => {
    const { begin, path, read } = savedStudy();
    fs.writeFileSync(path('trace'), 'before ');
    const first = begin();
    first.end(0, '0 ');
    first.end(1, 'half ', FAILURE);
    first.end(2, '2 ');
    conclude(first.study, first.journal);
    expect(read('trace')).toBe('before 0 half 2 ');

    meanwhile(path('trace'));
    const second = begin(true);
    second.end(1, '1 ');
    conclude(second.study, second.journal);
    expect(read('trace')).toBe(expected);
  });

  test('loses the lines of a try in which no run finished', () => {
    const { begin, read } = savedStudy();
    const { study, journal, end } = begin();
    end(0, 'half ', FAILURE);
    conclude(study, journal);
    expect(read('trace')).toBe('half ');
    begin(true);
    expect(read('trace')).toBe('');
  });
});

test('a merge that fails says how to go on, and keeps the runs', () => {
  const { begin, path } = savedStudy();
  const { study, journal, end } = begin();
  for (const run of [0, 1, 2]) end(run);
  fs.mkdirSync(path('r.txt'));
  expect(() => conclude(study, journal)).toThrow(/it is a folder\n.*runs are saved in .*--resume/);
  expect(study.unfinishedIn(begin(true).journal)).toEqual([]);
});

test('runs of another version draw a warning, and the result file names both', () => {
  const { begin, read, warnings } = savedStudy();
  const first = begin();
  first.end(0);
  first.journal.with({ ...first.journal.manifest, version: '0.0.1' });
  const { study, journal } = begin(true);
  conclude(study, journal);
  expect(warnings).toEqual([expect.stringContaining('has runs of Pirene 0.0.1')]);
  expect(read('r.txt')).toContain(`version 0.0.1 and ${packageVersion()}\n`);
});

test('a folder that was renamed is merged into the file that the command names', () => {
  const { begin, path } = savedStudy();
  begin().end(0);
  fs.renameSync(path('r.txt.partial'), path('s.txt.partial'));
  const { study, journal } = begin(true, 's.txt');
  expect(conclude(study, journal).resultFile).toBe(path('s.txt'));
});

test('a file that is first read during a run must stay the same for the other runs', () => {
  const { begin, path } = savedStudy();
  const load = ({ environment }) => environment.files.load('late.txt', undefined, String, () => undefined);
  const { study, journal, end } = begin();
  fs.writeFileSync(path('late.txt'), 'old');
  load(study);
  end(0);
  fs.writeFileSync(path('late.txt'), 'new');
  expect(() => load(Study.of(journal))).toThrow('late.txt has changed');
  expect(() => begin(true)).toThrow('late.txt has changed');
});

test('an owner on another host is respected until it has long been silent', () => {
  const { begin, path, warnings } = savedStudy();
  begin();
  const file = path('r.txt.partial/owner.json');
  fs.writeFileSync(file, JSON.stringify({ host: 'login2', pid: 7, touches: true }));
  expect(() => begin()).toThrow('process 7 on login2 is running this study');
  const anHourAgo = new Date(Date.now() - 3_600_000);
  fs.utimesSync(file, anHourAgo, anHourAgo);
  begin();
  expect(warnings).toEqual([expect.stringContaining('login2')]);
});
