import { expect, test } from 'vitest';
import { withEventChecksInline } from './event-checks.js';

test('the comparison stands before each call', () => {
  expect(withEventChecksInline("f(eventAs(event, 'a').x, eventAs(other, 'b'));")).toBe(
    "f((event.type === 'a' ? event : eventAs(event, 'a')).x, (other.type === 'b' ? other : eventAs(other, 'b')));",
  );
});

test.each([
  ['an argument that must be evaluated only once', "eventAs(queue.pop(), 'a');"],
  ['a type that is not written out', 'eventAs(event, wanted);'],
  ['a text and a comment', `"eventAs(event, 'a')"; // eventAs(event, 'a')`],
])('%s is left alone', (_, source) => {
  expect(withEventChecksInline(source)).toBe(source);
});
