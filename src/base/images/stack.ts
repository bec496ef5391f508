import { FONT_FAMILY } from './font.js';
import { markupOf, parseSvg, sizeOf, SVG_NAMESPACE, type Element } from './svg-document.js';

const GAP = 14;

/** Moves the content of drawings onto one white page, one below the other, with a rule between them. */
export function stackedSvg(drawings: readonly Element[], definitions = ''): string {
  let [width, height] = [0, 0];
  const places = drawings.map((drawing) => {
    const rule =
      height > 0
        ? `<line x2="100%" y1="${height - GAP / 2}" y2="${height - GAP / 2}" stroke="#cbd2d9"/>\n`
        : '';
    const place = `${rule}<g transform="translate(0 ${height})"/>\n`;
    width = Math.max(width, Math.ceil(sizeOf(drawing).width));
    height += Math.ceil(sizeOf(drawing).height) + GAP;
    return place;
  });
  height -= GAP;
  const size = `width="${width}" height="${height}"`;
  const page =
    parseSvg(`<svg xmlns="${SVG_NAMESPACE}" ${size} viewBox="0 0 ${width} ${height}" font-family="${FONT_FAMILY}">
${definitions}<rect ${size} fill="white"/>
${places.join('')}</svg>`);
  const groups = [...page.children].filter(({ tagName }) => tagName === 'g');
  for (const [at, drawing] of drawings.entries())
    for (const part of [...drawing.childNodes]) groups[at]?.appendChild(part);
  return `${markupOf(page)}\n`;
}
