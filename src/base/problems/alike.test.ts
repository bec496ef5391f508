import { expect, test } from 'vitest';
import { withAlikeJoined } from './alike.js';

const at = (line, cause, file = 'a.ini') => ({ location: { file, line }, cause });
const causes = (...problems) => withAlikeJoined(problems).map(({ cause }) => cause);

test('the same slip in a line for each node is told once, with its lines', () => {
  const problems = [0, 1, 2, 3, 4, 5].map((node) => at(10 + node, `node[${node}].x is odd`));
  expect(causes(...problems)).toEqual(['node[0].x is odd (likewise in lines 11, 12, 13 and 2 more)']);
});

test('the same slip in each value of a variable is told once', () => {
  expect(causes(at(1, 'x = 1.5 is odd'), at(1, 'x = -2 is odd'), at(1, 'x = 1e-3 is odd'))).toEqual([
    'x = 1.5 is odd (likewise 2 more times)',
  ]);
});

test('other names and other files are other slips', () => {
  expect(
    causes(at(1, 'source_1 is odd'), at(2, 'source_2 is odd'), at(1, 'source_1 is odd', 'b.ini')),
  ).toHaveLength(3);
});
