import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { expect } from 'vitest';
import { withSections } from './markdown.js';

export const STALE = 'Run `npm run docs`';

export const isUpdating = () => expect.getState().snapshotState.snapshotUpdateState === 'all';

/** Unlike a file snapshot, this fails on a missing file outside CI too. */
export function expectFile(path, text) {
  if (isUpdating()) writeFileSync(path, text);
  expect(existsSync(path), `${path} is missing. ${STALE}`).toBe(true);
  expect(readFileSync(path, 'utf8'), `${path} is stale. ${STALE}`).toBe(text);
}

export async function expectPage(filepath, sections) {
  expect(existsSync(filepath), `Write the page ${filepath}`).toBe(true);
  const page = withSections(readFileSync(filepath, 'utf8'), sections);
  expectFile(filepath, await format(page, { ...(await resolveConfig(filepath)), filepath }));
}
