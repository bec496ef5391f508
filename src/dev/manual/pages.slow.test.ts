import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { GENERAL_PROPERTIES } from '../../../properties/index.js';
import { FIX_GROUPS } from '../../simulator/module/fixes.js';
import { Catalog } from '../../catalog/catalog.js';
import { markdownTable } from './markdown.js';
import { allDescribed } from '../../catalog/described.js';
import { LIMITS } from '../../base/problems/limits.js';
import { isAbout } from '../../monitor/property.js';
import { tableOfEffects } from './fix-effects.fixture.js';
import { expectPage } from './generated.fixture.js';

const code = (text) => `\`${text}\``;

test('every fix is listed under its group, and the effects are as measured', async () => {
  const fixes = allDescribed(new Catalog()).flatMap(({ declaration }) =>
    Object.entries(declaration.fixes ?? {}),
  );
  const rowsOf = (wanted) =>
    [...new Map(fixes)]
      .filter(([, { group }]) => group === wanted)
      .map(([name, fix]) => [code(name), fix.defect, fix.correction]);
  const tables = FIX_GROUPS.map((group) => [
    group,
    markdownTable(['Fix', 'By default', 'With the fix'], rowsOf(group)),
  ]);
  await expectPage('docs/fixes.md', { ...Object.fromEntries(tables), effects: await tableOfEffects() });
});

test('every size limit is listed', async () => {
  const rows = Object.entries(LIMITS).map(([name, limit]) => [
    code(name),
    limit.default.toLocaleString('en'),
    limit.counts,
  ]);
  await expectPage('docs/configuration.md', {
    limits: markdownTable(['Variable', 'Default', 'Counts'], rows),
  });
});

test('every property of any MAC is listed', async () => {
  const rows = GENERAL_PROPERTIES.filter((property) => isAbout(property, { kind: 'mac', name: '' })).map(
    ({ name, description }) => [code(name), description],
  );
  await expectPage('docs/checking.md', { properties: markdownTable(['Property', 'Meaning'], rows) });
});

test('every link within the manual leads to a file, and to a heading if it names one', () => {
  const pages = readdirSync('docs', { recursive: true }).filter((file) => file.endsWith('.md'));
  const anchorsOf = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = ['README.md', ...pages.map((page) => join('docs', page))].flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/(?:\]\(|src=")(?!https:)([^)"#\s]*)(?:#([^)]+))?[)"]/g)].flatMap(
      ([link, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor))
          ? []
          : `${page}: ${link}`;
      },
    ),
  );
  expect(broken).toEqual([]);
});
