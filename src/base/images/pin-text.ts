import type { Element } from './svg-document.js';
import { textWidth } from './text-width.js';

/** Holds each text to its width in Arimo, so that labels stay in their boxes where the viewer has only a wider font. */
export function pinText(svg: Element): void {
  for (const text of [...svg.getElementsByTagName('text')]) {
    const size = Number(text.getAttribute('font-size'));
    if (!size || !text.textContent) continue;
    const face = text.getAttribute('font-weight') === 'bold' ? 'bold' : 'regular';
    text.setAttribute('textLength', textWidth(text.textContent, size, face).toFixed(1));
    text.setAttribute('lengthAdjust', 'spacingAndGlyphs');
  }
}
