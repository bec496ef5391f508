import { create, type Font } from 'fontkit';
import { readFont } from './font.js';

let font: Font | undefined;

export function textWidth(text: string, fontSize: number): number {
  font ??= create(readFont('regular')) as Font;
  return (font.layout(text).advanceWidth / font.unitsPerEm) * fontSize;
}
