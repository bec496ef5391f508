import { expect, test } from 'vitest';
import { stackedSvg } from './stack.js';
import { parseSvg } from './svg-document.js';

const drawing = (size, body) =>
  parseSvg(`<svg xmlns="http://www.w3.org/2000/svg" aria-label="a > b" viewBox="0 0 ${size}">${body}</svg>`);

test('drawings stand one below the other, 14 units apart, on a page as wide as the widest', () => {
  const page = stackedSvg([drawing('30 9.5', '<circle/>'), drawing('50 20', '<path/>')]);
  expect(page).toContain('viewBox="0 0 50 44"');
  expect(page).toContain('<g transform="translate(0 0)"><circle/></g>');
  expect(page).toContain('<g transform="translate(0 24)"><path/></g>');
});

test.each(['&lt;/svg&gt;&lt;b&gt;', '&amp;lt;', 'a\u2028b\ufffd'])('the text %j stays as it is', (text) => {
  expect(stackedSvg([drawing('9 9', `<text>${text}</text>`)])).toContain(`<text>${text}</text>`);
});

test('what only looks like an entity is text, but an unclosed element is refused', () => {
  expect(stackedSvg([drawing('9 9', '<g id="a&b;"/>')])).toContain('<g id="a&amp;b;"/>');
  expect(() => drawing('9 9', '<g>')).toThrow(/mismatch/);
});
