import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import jpeg from 'jpeg-js';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { encodeImage, imageFormatOf, type ImageFormat } from './write-image.js';

const drawing = `<svg xmlns="http://www.w3.org/2000/svg" width="100pt" height="40pt" viewBox="0 0 100 40">
  <rect width="20" height="40" fill="#ff0000"/>
  <text x="30" y="30" font-family="Some Absent Font" font-size="30">Hµ</text></svg>`;
const encode = async (format: ImageFormat) => Buffer.from(await encodeImage(drawing, format));

test('The suffix chooses the format, in any case; another is an error that lists them.', () => {
  expect(imageFormatOf('a.b/figure.1.PNG')).toBe('png');
  expect(() => imageFormatOf('a.png/figure')).toThrow(/End the name in one of: \.svg, \.png/);
  expect(() => imageFormatOf('figure.tiff')).toThrow(/"figure.tiff"/);
});

test('PNG and GIF files have two pixels for each unit.', async () => {
  const [png, gif] = [await encode('png'), await encode('gif')];
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([
    'PNG',
    200,
    80,
  ]);
  expect([gif.toString('latin1', 0, 3), gif.readUInt16LE(6), gif.readUInt16LE(8)]).toEqual(['GIF', 200, 80]);
});

test('A raster image shows shapes, and text in any font, on a white ground.', async () => {
  const { data, width } = jpeg.decode(await encode('jpg'));
  const at = (x: number, y: number) =>
    [0, 1, 2].map((channel) => Math.round(data[4 * (y * width + x) + channel] / 255));
  expect(at(20, 40)).toEqual([1, 0, 0]);
  expect(at(190, 5)).toEqual([1, 1, 1]);
  const stemOfH = at(67, 30);
  expect(stemOfH).toEqual([0, 0, 0]);
});

test('A PDF is one page of the size of the drawing, with the font embedded.', async () => {
  const pdf = (await encode('pdf')).toString('latin1');
  expect(pdf).toContain('/MediaBox [0 0 100 40]');
  expect(pdf).toMatch(/\/FontName \/\w+\+Arimo/);
});

describe('PostScript', () => {
  let programs: string;
  const install = (name: string, script: string) =>
    writeFileSync(join(programs, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  beforeEach(() => vi.stubEnv('PATH', (programs = mkdtempSync(join(tmpdir(), 'pirene-')))));
  afterEach(() => {
    vi.unstubAllEnvs();
    rmSync(programs, { recursive: true });
  });

  test('Without a converter, the message names one.', async () => {
    await expect(encode('eps')).rejects.toThrow(/Install pdftops/);
  });

  test('Ghostscript is given the PDF when pdftops is missing.', async () => {
    install('gs', 'read -r first; echo "$first $*"');
    expect(String(await encode('eps'))).toMatch(/^%PDF.*-sDEVICE=eps2write/);
  });

  test('A converter that fails is quoted.', async () => {
    install('pdftops', 'echo out of ink >&2; exit 3');
    await expect(encode('ps')).rejects.toThrow('pdftops could not make the .ps file: out of ink');
  });
});
