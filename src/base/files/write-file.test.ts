import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { writeFileAtomically } from './write-file.js';

let folder: string;
let file: string;
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'pirene-'));
  file = join(folder, 'a.txt');
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

test('A file is replaced, keeps its permissions, and nothing else is left behind.', () => {
  fs.writeFileSync(file, 'old', { mode: 0o600 });
  writeFileAtomically(file, 'new');
  expect(fs.readFileSync(file, 'utf8')).toBe('new');
  expect(fs.statSync(file).mode & 0o777).toBe(0o600);
  expect(fs.readdirSync(folder)).toEqual(['a.txt']);
});

test('A reader that has the old file open still sees all of it.', () => {
  fs.writeFileSync(file, 'old');
  const reader = fs.openSync(file, 'r');
  writeFileAtomically(file, new TextEncoder().encode('new'));
  expect(fs.readFileSync(reader, 'utf8')).toBe('old');
  fs.closeSync(reader);
});

test('A symbolic link stays a link, and its target gets the data.', () => {
  const link = join(folder, 'link');
  fs.writeFileSync(file, 'old');
  fs.symlinkSync(file, link);
  writeFileAtomically(link, 'new');
  expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
  expect(fs.readFileSync(file, 'utf8')).toBe('new');
});

test('A missing folder, or a folder in place of the file, is an error that names the path.', () => {
  expect(() => writeFileAtomically(join(folder, 'no', 'b'), '')).toThrow(
    /cannot write ".*b": there is no such/,
  );
  expect(() => writeFileAtomically(folder, '')).toThrow(/it is a folder/);
  expect(fs.readdirSync(folder)).toEqual([]);
});
