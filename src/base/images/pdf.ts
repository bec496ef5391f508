import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import { FACES, readFont, type Face } from './font.js';
import { parseSvg, sizeOf } from './svg-document.js';

/** One page of the drawing's size. Lines stay vectors, and text stays text with its font embedded. */
export function toPdf(svg: string): Promise<Uint8Array> {
  const { width, height } = sizeOf(parseSvg(svg));
  const document = new PDFDocument({ size: [width, height], margin: 0, info: { Creator: 'Pirene' } });
  for (const face of FACES) document.registerFont(face, readFont(face));
  drawSvg(document, svg, 0, 0, {
    width,
    height,
    assumePt: true,
    fontCallback: (_family, bold, italic) => faceFor(bold, italic),
  });
  document.end();
  return buffer(document);
}

function faceFor(bold: boolean, italic: boolean): Face {
  if (bold) return italic ? 'boldItalic' : 'bold';
  return italic ? 'italic' : 'regular';
}
