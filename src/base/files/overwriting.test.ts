import { chmodSync, existsSync, linkSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { scratch } from '../../dev/fixtures/scratch.fixture.js';
import { checkOutputs, protectInputs } from './overwriting.js';
import { filesUnder } from './text-file.js';
import { writeFileAtomically } from './write-file.js';

const both =
  (one, other, appends = false) =>
  () =>
    checkOutputs([
      { path: one, role: 'the one', appends },
      { path: other, role: 'the other', appends },
    ]);

test.each(['in.txt', 'soft', 'hard', 'here/in.txt'])('a file that was read is not replaced as %s', (name) => {
  const path = scratch({ 'in.txt': 'precious' });
  symlinkSync('in.txt', path('soft'));
  symlinkSync('.', path('here'));
  linkSync(path('in.txt'), path('hard'));
  onTestFinished(protectInputs());
  filesUnder(path())('in.txt');
  expect(() => writeFileAtomically(path(name), '')).toThrow('is an input of this command');
  expect(readFileSync(path('in.txt'), 'utf8')).toBe('precious');
});

test('outside a command, what was read may be replaced', () => {
  const path = scratch({ 'in.txt': 'old' });
  filesUnder(path())('in.txt');
  writeFileAtomically(path('in.txt'), 'new');
  expect(readFileSync(path('in.txt'), 'utf8')).toBe('new');
});

test.each(['new', 'soft', 'here/new'])('a file that does not exist yet is the same as %s', (name) => {
  const path = scratch();
  symlinkSync('new', path('soft'));
  symlinkSync('.', path('here'));
  expect(both(path('new'), path(name))).toThrow('are the same file');
  expect(both(path('new'), path(name), true)).not.toThrow();
});

test('another letter case is the same file just where the disk ignores it', () => {
  const path = scratch({ probe: '' });
  const check = expect(both(path('new'), path('NEW')));
  (existsSync(path('PROBE')) ? check : check.not).toThrow();
});

test.runIf(existsSync('/dev/null'))('a device takes several outputs', () => {
  expect(both('/dev/null', '/dev/null')).not.toThrow();
});

test('a write-protected file is not replaced, although its folder allows it', () => {
  const path = scratch({ 'kept.txt': 'precious' });
  chmodSync(path('kept.txt'), 0o444);
  expect(() => writeFileAtomically(path('kept.txt'), '')).toThrow('it is write-protected');
  expect(readFileSync(path('kept.txt'), 'utf8')).toBe('precious');
});
