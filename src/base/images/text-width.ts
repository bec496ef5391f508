import { create, type Font } from 'fontkit';
import { getOrCreate } from '../get-or-create.js';
import { readFont, type Face } from './font.js';

const fonts = new Map<Face, Font>();

export function textWidth(text: string, fontSize: number, face: Face = 'regular'): number {
  const font = getOrCreate(fonts, face, () => create(readFont(face)) as Font);
  return (font.layout(text).advanceWidth / font.unitsPerEm) * fontSize;
}
