import { FONT_FAMILY } from './font.js';
import { sizeOf } from './svg-size.js';

const GAP = 14;

/** Puts drawings one below the other, on white, with a rule between them. */
export function stackedSvg(drawings: readonly string[], definitions = ''): string {
  let [width, height] = [0, 0];
  const bodies = drawings.map((svg) => {
    const body = svg.slice(svg.indexOf('>', svg.indexOf('<svg')) + 1, svg.lastIndexOf('</svg>'));
    const rule =
      height > 0
        ? `<line x2="100%" y1="${height - GAP / 2}" y2="${height - GAP / 2}" stroke="#cbd2d9"/>\n`
        : '';
    const placed = `${rule}<g transform="translate(0 ${height})">${body}</g>\n`;
    width = Math.max(width, Math.ceil(sizeOf(svg).width));
    height += Math.ceil(sizeOf(svg).height) + GAP;
    return placed;
  });
  height -= GAP;
  const size = `width="${width}" height="${height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" font-family="${FONT_FAMILY}">
${definitions}<rect ${size} fill="white"/>
${bodies.join('')}</svg>
`;
}
