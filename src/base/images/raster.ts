import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import jpeg from 'jpeg-js';
import { FACES, readFont, readPackageFile } from './font.js';
import { parseSvg, sizeOf, type Size } from './svg-document.js';

const PIXELS_PER_UNIT = 2;
/** Very large drawings get fewer pixels for each unit, so that they fit in memory and in the formats. */
const MOST_PIXELS = 50e6;
const LONGEST_SIDE = 32_000;
const JPEG_QUALITY = 95;
const GIF_COLOURS = 256;

interface Picture extends Size {
  /** Red, green, blue and alpha of each pixel, row by row. */
  readonly pixels: Uint8Array;
  asPng(): Uint8Array;
}

/** The part of gifenc that is used; the package has no types. */
interface GifEncoding {
  quantize(pixels: Uint8Array, colours: number): number[][];
  applyPalette(pixels: Uint8Array, palette: number[][]): Uint8Array;
  GIFEncoder(): {
    writeFrame(indices: Uint8Array, width: number, height: number, options: { palette: number[][] }): void;
    finish(): void;
    bytes(): Uint8Array;
  };
}

export function toPng(svg: string): Promise<Uint8Array> {
  return rasterise(svg, (picture) => picture.asPng());
}

export function toJpeg(svg: string): Promise<Uint8Array> {
  return rasterise(
    svg,
    ({ pixels, width, height }) => jpeg.encode({ data: pixels, width, height }, JPEG_QUALITY).data,
  );
}

export function toGif(svg: string): Promise<Uint8Array> {
  const gif = createRequire(import.meta.url)('gifenc') as GifEncoding;
  return rasterise(svg, ({ pixels, width, height }) => {
    const palette = gif.quantize(pixels, GIF_COLOURS);
    const encoder = gif.GIFEncoder();
    encoder.writeFrame(gif.applyPalette(pixels, palette), width, height, { palette });
    encoder.finish();
    return encoder.bytes();
  });
}

let rendererLoaded: Promise<void> | undefined;

async function rasterise(svg: string, encode: (picture: Picture) => Uint8Array): Promise<Uint8Array> {
  await (rendererLoaded ??= initWasm(readPackageFile('@resvg/resvg-wasm/index_bg.wasm')));
  const renderer = new Resvg(svg, {
    background: 'white',
    fitTo: { mode: 'width', value: widthInPixels(sizeOf(parseSvg(svg))) },
    font: { fontBuffers: FACES.map(readFont), defaultFontFamily: 'Arimo', sansSerifFamily: 'Arimo' },
  });
  const picture = renderer.render();
  try {
    return encode(picture);
  } finally {
    picture.free();
    renderer.free();
  }
}

function widthInPixels({ width, height }: Size): number {
  const limits = [Math.sqrt(MOST_PIXELS / (width * height)), LONGEST_SIDE / Math.max(width, height)];
  return Math.round(width * Math.min(PIXELS_PER_UNIT, ...limits));
}
