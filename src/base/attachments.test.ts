import { expect, test } from 'vitest';
import { attachments } from './attachments.js';

test.each([
  ['an open object', { a: 1 }],
  ['a frozen one', Object.freeze({ a: 1 })],
])('%s keeps its latest value, unseen by others', (_, key) => {
  const [ours, theirs] = [attachments(), attachments()];
  expect(ours.get(key)).toBeUndefined();
  ours.set(key, 'first');
  ours.set(key, 'second');
  expect([ours.get(key), theirs.get(key), ours.get({ ...key })]).toEqual(['second', undefined, undefined]);
  expect(Reflect.ownKeys(key)).toEqual(['a']);
});
