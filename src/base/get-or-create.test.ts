import { expect, test, vi } from 'vitest';
import { getOrCreate } from './get-or-create.js';

test.each([[[]], [0], [undefined]])('%j is created once, and then found', (value) => {
  const [map, key, create] = [new WeakMap(), {}, vi.fn(() => value)];
  expect(getOrCreate(map, key, create)).toBe(value);
  expect(getOrCreate(map, key, create)).toBe(value);
  expect(create.mock.calls).toEqual([[key]]);
});
