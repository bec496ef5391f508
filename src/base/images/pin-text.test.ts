import { expect, test } from 'vitest';
import { pinText } from './pin-text.js';
import { parseSvg } from './svg-document.js';

// The widths are Helvetica's, which Arimo shares, in thousandths of the size.
test.each([
  ['', 'idle', 222 + 556 + 222 + 556],
  ['font-weight="bold"', 'idle', 278 + 611 + 278 + 556],
  ['', '&lt;&#45;&amp;lt;', 584 + 333 + 667 + 222 + 278 + 278],
])('<text %s>%s keeps its width in any font', (weight, content, thousandths) => {
  const svg = parseSvg(`<svg><text ${weight} font-size="100.00">${content}</text></svg>`);
  pinText(svg);
  expect(Number(svg.firstChild.getAttribute('textLength'))).toBeCloseTo(thousandths / 10, 0);
});
