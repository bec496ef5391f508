import { readFileSync } from 'node:fs';
import * as Effect from 'effect/Effect';
import { expect, test } from 'vitest';
import { folderWith } from '../dev/fixtures/pirene.fixture.js';
import { scopedWriter } from './streamed-file.js';

test('a streamed file is valid at every moment, and whole after a failure', () => {
  const path = folderWith().path('list.json');
  const read = () => JSON.parse(readFileSync(path, 'utf8'));
  const listOn = (write) => {
    write('[0');
    return { add: (number) => write(`,${number}`), close: () => write(']') };
  };
  const lengths = new Set();
  const failing = Effect.gen(function* () {
    const { writer } = yield* scopedWriter(path, (size) => Buffer.from(size ? ']' : ''), listOn);
    for (let number = 1; number < 12; number++) {
      writer.add(number);
      lengths.add(read().length);
    }
    return yield* Effect.fail('the run');
  });
  expect(Effect.runSync(Effect.flip(Effect.scoped(failing)))).toBe('the run');
  expect(lengths.size).toBeGreaterThan(2);
  expect(read()).toEqual([...Array(12).keys()]);
});
