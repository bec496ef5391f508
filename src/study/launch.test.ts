import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { filesIn } from '../base/files/in-memory.js';
import { launched } from './launch.js';
import { planRuns } from './request.js';

const REQUEST = {
  source: { script: { iniFile: 'a.ini', selection: 'General', repetitions: 1 } },
  engine: 'compiled',
};
const read = filesIn({ 'a.ini': '[General]\nSN.text = ${datetime} ${processid}\n' });

/** What a run sees if an earlier study has left this in its folder. */
function seenAfter(manifest, resume) {
  const folder = mkdtempSync(join(tmpdir(), 'pirene-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const output = join(folder, 'r.txt');
  mkdirSync(`${output}.partial`);
  writeFileSync(join(`${output}.partial`, 'study.json'), JSON.stringify({ format: 1, ...manifest }));
  const [{ plan }] = planRuns(launched(REQUEST, { output, resume }), read, () => undefined);
  return plan.entries.at(-1).value;
}

const earlier = { request: { ...REQUEST, launch: { datetime: '20120131-17:45:59', processId: 77 } } };

test('a study that is resumed keeps its date and its process', () => {
  expect(seenAfter(earlier, true)).toBe('20120131-17:45:59 77');
});

test('one that starts afresh does not', () => {
  expect(seenAfter(earlier, false)).toMatch(
    new RegExp(`^(?!2012)\\d{8}-\\d\\d:\\d\\d:\\d\\d ${process.pid}$`),
  );
});

test('a folder that names no process has the time of its start, in local time', () => {
  const startedAt = new Date(2012, 0, 31, 17, 45, 59).getTime();
  expect(seenAfter({ request: REQUEST, startedAt }, true)).toBe('20120131-17:45:59 0');
});
