import { unescapeMarkup } from '../format/markup.js';
import { textWidth } from './text-width.js';

const TEXT = /<text ([^>]*\bfont-size="([\d.]+)"[^>]*)>([^<]+)</g;

/** Holds each text to its width in Arimo, so that labels stay in their boxes where the viewer has only a wider font. */
export function withPinnedText(svg: string): string {
  return svg.replace(TEXT, (_, attributes: string, size: string, content: string) => {
    const face = attributes.includes('font-weight="bold"') ? 'bold' : 'regular';
    const width = textWidth(unescapeMarkup(content), Number(size), face).toFixed(1);
    return `<text ${attributes} textLength="${width}" lengthAdjust="spacingAndGlyphs">${content}<`;
  });
}
