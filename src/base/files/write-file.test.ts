import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { writeFileAtomically, writeNewFiles } from './write-file.js';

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

test('A link to a file that does not exist yet stays a link too.', () => {
  const link = join(folder, 'link');
  fs.symlinkSync('a.txt', link);
  writeFileAtomically(link, 'new');
  expect([fs.readlinkSync(link), fs.readFileSync(file, 'utf8')]).toEqual(['a.txt', 'new']);
});

test.runIf(fs.existsSync('/dev/fd'))('A file that the shell has opened with >> keeps what it had.', () => {
  fs.writeFileSync(file, 'old ');
  const descriptor = fs.openSync(file, 'a');
  writeFileAtomically(`/dev/fd/${descriptor}`, 'new');
  fs.closeSync(descriptor);
  expect(fs.readFileSync(file, 'utf8')).toBe('old new');
});

test('New files are all written, or none is left.', () => {
  const files = new Map([
    ['a.txt', 'a'],
    ['no/b.txt', 'b'],
  ]);
  expect(() => writeNewFiles(folder, files)).toThrow(/cannot write ".*b.txt"/);
  expect(fs.readdirSync(folder)).toEqual([]);
});
