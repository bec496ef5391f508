import { instance, type Viz } from '@viz-js/viz';
import { sizeOf, type Size } from '../images/svg-size.js';
import type { OutlinedState } from '../statechart/outline.js';
import { dotOf, type Marks } from './dot.js';
import { panelsOf } from './panels.js';

const GAP = 14;
const PAGE_WIDTH = 900;
let graphviz: Promise<Viz> | undefined;

export async function svgOf(chart: OutlinedState, marks?: Marks): Promise<string> {
  return stacked(panelsOf(chart).map((panel) => dotOf(panel, marks)));
}

/** Lays the graphs out, and puts them one below the other. */
export async function stacked(graphs: readonly string[]): Promise<string> {
  const viz = await (graphviz ??= instance());
  let [width, height] = [0, 0];
  const bodies = graphs.map((graph) => {
    const { svg, width: ownWidth, height: ownHeight } = narrowLayout(viz, graph);
    const body = svg
      .slice(svg.indexOf('<g '), svg.lastIndexOf('</svg>'))
      .replace(/<!--.*?-->\n|<title>.*?<\/title>\n| id="(graph|node|edge)\d+"/gs, '');
    const rule =
      height > 0
        ? `<line x2="100%" y1="${height - GAP / 2}" y2="${height - GAP / 2}" stroke="#cbd2d9"/>\n`
        : '';
    const placed = `${rule}<g transform="translate(0 ${height})">\n${body}</g>\n`;
    width = Math.max(width, Math.ceil(ownWidth));
    height += Math.ceil(ownHeight) + GAP;
    return placed;
  });
  height -= GAP;
  const size = `width="${width}" height="${height}"`;
  const picture = bodies.join('').replaceAll(' font-family="Arial"', '');
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" font-family="Arial, Arimo, Helvetica, sans-serif">
<rect ${size} fill="white"/>
${picture}</svg>
`;
}

/** From top to bottom, unless that is wider than a page and from left to right is narrower. */
function narrowLayout(viz: Viz, graph: string): Size & { svg: string } {
  const layout = (rankdir: string): Size & { svg: string } => {
    const svg = viz.renderString(graph, { format: 'svg_inline', graphAttributes: { rankdir } });
    return { svg, ...sizeOf(svg) };
  };
  const downwards = layout('TB');
  const across = downwards.width > PAGE_WIDTH ? layout('LR') : downwards;
  return across.width < downwards.width ? across : downwards;
}
