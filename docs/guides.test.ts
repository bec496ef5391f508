// Follows each guide as a reader would: in an empty folder, with the packed package installed.
import { exec } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import manifest from '../package.json' with { type: 'json' };

const textOf = (page) => readFileSync(join('docs', page), 'utf8');
const GUIDES = readdirSync('docs').filter(
  (page) => page.endsWith('.md') && textOf(page).includes('```console'),
);
const home = mkdtempSync(join(tmpdir(), 'pirene-guides-'));

function shell(command, cwd) {
  const PATH = join(home, 'node_modules', '.bin') + delimiter + process.env.PATH;
  return new Promise((resolve) => {
    exec(command, { cwd, env: { ...process.env, PATH, NO_COLOR: '1' } }, (error, stdout, stderr) =>
      resolve({ status: error ? error.code : 0, output: stdout + stderr }),
    );
  });
}

async function expectRuns(command, cwd, expected = 0) {
  const { status, output } = await shell(command, cwd);
  expect(status, `${command}\n${output}`).toBe(expected);
  return output;
}

beforeAll(async () => {
  writeFileSync(join(home, 'package.json'), '{ "private": true }');
  await expectRuns(`npm pack --pack-destination "${home}"`, '.');
  const packages = `./pirene-${manifest.version}.tgz "vitest@${manifest.devDependencies.vitest}"`;
  await expectRuns(`npm install --prefer-offline --no-audit ${packages}`, home);
}, 600_000);
afterAll(() => rmSync(home, { recursive: true, force: true }));

/** Each `$` line is a command, and the lines below it must be in what it prints. `…` stands for more. */
async function followConsole(block, folder) {
  for (const step of block.split(/^\$ /m).slice(1)) {
    const [command, ...shown] = step.trimEnd().split('\n');
    const output = await expectRuns(command, folder, command.endsWith('# fails') ? 1 : 0);
    for (const line of shown.filter((each) => each !== '…')) expect(output, command).toContain(line);
  }
}

function patched(text, diff) {
  return diff
    .trimEnd()
    .split('\n@@\n')
    .reduce((before, hunk) => {
      const without = (sign) =>
        hunk
          .split('\n')
          .flatMap((line) => (line.startsWith(sign) ? [] : `${line.slice(1)}\n`))
          .join('');
      const parts = before.split(without('+'));
      expect(parts.length - 1, `the places that fit\n${hunk}`).toBe(1);
      return parts.join(without('-'));
    }, text);
}

test.each(GUIDES)('the commands of %s do what it says', async (page) => {
  const folder = join(home, page.replace('.md', ''));
  mkdirSync(folder);
  for (const [, language, file, block] of textOf(page).matchAll(
    /^```(\w+)(?: title="(.+?)")?\n(.*?)^```$/gms,
  )) {
    if (language === 'console') await followConsole(block, folder);
    if (file === undefined) continue;
    const path = join(folder, file);
    writeFileSync(path, language === 'diff' ? patched(readFileSync(path, 'utf8'), block) : block);
  }
});
