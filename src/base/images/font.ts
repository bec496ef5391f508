import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** Arimo comes from npm. The others have the same widths, so an SVG keeps its layout with any of them. */
export const FONT_FAMILY = 'Arimo, Arial, Helvetica, Liberation Sans, Nimbus Sans, sans-serif';

const FILES = {
  regular: '400Regular/Arimo_400Regular.ttf',
  bold: '700Bold/Arimo_700Bold.ttf',
  italic: '400Regular_Italic/Arimo_400Regular_Italic.ttf',
  boldItalic: '700Bold_Italic/Arimo_700Bold_Italic.ttf',
};

export type Face = keyof typeof FILES;
export const FACES = Object.keys(FILES) as Face[];

export function readFont(face: Face): Buffer {
  return readPackageFile(`@expo-google-fonts/arimo/${FILES[face]}`);
}

export function readPackageFile(specifier: string): Buffer {
  return readFileSync(createRequire(import.meta.url).resolve(specifier));
}
