import { extname } from 'node:path';
import { InputError } from '../problems/problems.js';
import { writeFileAtomically } from '../files/write-file.js';
import { toPostScript } from './postscript.js';

const raster = (): Promise<typeof import('./raster.js')> => import('./raster.js');
const toPdf = async (svg: string): Promise<Uint8Array> => (await import('./pdf.js')).toPdf(svg);
const toJpeg = async (svg: string): Promise<Uint8Array> => (await raster()).toJpeg(svg);

// Each encoder is loaded only when its format is asked for.
const ENCODERS = {
  svg: (svg) => Promise.resolve(new TextEncoder().encode(svg)),
  png: async (svg) => (await raster()).toPng(svg),
  pdf: toPdf,
  jpg: toJpeg,
  jpeg: toJpeg,
  gif: async (svg) => (await raster()).toGif(svg),
  ps: async (svg) => toPostScript(await toPdf(svg), 'ps'),
  eps: async (svg) => toPostScript(await toPdf(svg), 'eps'),
} satisfies Record<string, (svg: string) => Promise<Uint8Array>>;

export type ImageFormat = keyof typeof ENCODERS;
const IMAGE_FORMATS = Object.keys(ENCODERS) as ImageFormat[];

/** The format that a file's suffix asks for, or an InputError that lists those there are. */
export function imageFormatOf(path: string): ImageFormat {
  const suffix = extname(path).slice(1).toLowerCase();
  const format = IMAGE_FORMATS.find((known) => known === suffix);
  if (format) return format;
  throw new InputError({
    cause: `cannot tell what kind of image "${path}" should be`,
    fix: `End the name in one of: ${IMAGE_FORMATS.map((known) => `.${known}`).join(', ')}.`,
  });
}

/** Converts a drawing, which must have a viewBox. All its text is set in Arimo, whatever is installed. */
export function encodeImage(svg: string, format: ImageFormat): Promise<Uint8Array> {
  return ENCODERS[format](svg);
}

export async function writeImage(path: string, svg: string): Promise<void> {
  writeFileAtomically(path, await encodeImage(svg, imageFormatOf(path)));
}
