import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { packageFile } from '../base/files/package-files.js';
import { splitWords } from '../base/format/shell.js';

export const PIRENE = packageFile('dist', 'cli', 'pirene.js');

/** A folder with these files, in which the built command can be typed. It goes with the test. */
export function folderWith(files = {}, env = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'pirène study '));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const options = { cwd, env: { ...process.env, ...env } };
  const folder = {
    cwd,
    path: (name) => join(cwd, name),
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
    write(name, text) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), text);
    },
    /** The lines of a result file that do not depend on when and how fast it was made. */
    numbers: (name) => withoutTimes(folder.read(name)),
    pirene: (line, input = '') =>
      spawnSync(process.execPath, [PIRENE, ...splitWords(line)], {
        ...options,
        input,
        encoding: 'utf8',
        maxBuffer: 1 << 28,
      }),
    start: (line) => spawn(process.execPath, [PIRENE, ...splitWords(line)], options),
  };
  for (const [name, text] of Object.entries(files)) folder.write(name, text);
  return folder;
}

function withoutTimes(text) {
  return text.replace(/^.*when:.*\n|^.*name:Execution.*\n.*\n/gm, '');
}
