// The tarball, as others' tools see it. The manual's tests install and use it.
import { execSync, spawnSync } from 'node:child_process';
import { expect, inject, test } from 'vitest';

const tarball = inject('tarball');

test.each(['publint --strict', 'attw --profile esm-only'])('%s finds no fault', (checker) => {
  const { status, stdout, stderr } = spawnSync(`npx --no -- ${checker} "${tarball}"`, {
    shell: true,
    encoding: 'utf8',
  });
  expect(status, stdout + stderr).toBe(0);
});

test('it holds the built code, the scenarios and the manual, and nothing that only develops them', () => {
  const files = execSync(`tar -tzf "${tarball}"`, { encoding: 'utf8' }).match(/(?<=^package\/).+/gm);
  const wanted = [
    /^(LICENSE|README.md|package.json)$/,
    /^dist\/(cli|page)\/[^/]+$/,
    /^dist\/lib\/(src\/(?!cli\/)|machines\/|properties\/)[\w/-]+\.(js|d\.ts)$/,
    /^docs\/.+\.(md|svg|png)$/,
    /^scenarios\/(.+\.(ini|txt)|templates\/.+|\w+\/[A-Z]\w+\.ts)$/,
  ];
  expect(files.filter((file) => !wanted.some((pattern) => pattern.test(file)))).toEqual([]);
  expect(files).toContain('docs/writing-a-protocol.md');
});
