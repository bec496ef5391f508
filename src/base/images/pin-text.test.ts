import { expect, test } from 'vitest';
import { withPinnedText } from './pin-text.js';

// The widths are Helvetica's, which Arimo shares, in thousandths of the size.
test.each([
  ['', 'idle', 222 + 556 + 222 + 556],
  ['font-weight="bold"', 'idle', 278 + 611 + 278 + 556],
  ['', '&lt;&#45;&amp;lt;', 584 + 333 + 667 + 222 + 278 + 278],
])('<text %s>%s keeps its width in any font', (weight, content, thousandths) => {
  const pinned = withPinnedText(`<svg><text ${weight} font-size="100.00">${content}</text></svg>`);
  expect(Number(/textLength="(.*?)"/.exec(pinned)[1])).toBeCloseTo(thousandths / 10, 0);
  expect(pinned).toContain(`>${content}</text>`);
});
