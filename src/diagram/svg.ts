import { instance, type Viz } from '@viz-js/viz';
import { withPinnedText } from '../base/images/pin-text.js';
import { stackedSvg } from '../base/images/stack.js';
import { sizeOf } from '../base/images/svg-size.js';
import type { OutlinedState } from '../simulator/statechart/outline.js';
import { dotOf, type Marks } from './dot.js';
import { panelsOf } from './panels.js';

const PAGE_WIDTH = 900;
const NEEDLESS = /<!--.*?-->\n|<title>.*?<\/title>\n| id="(graph|node|edge)\d+"| font-family="Arial"/gs;
let graphviz: Promise<Viz> | undefined;

export async function svgOf(chart: OutlinedState, marks?: Marks): Promise<string> {
  return stacked(panelsOf(chart).map((panel) => dotOf(panel, marks)));
}

/** Lays the graphs out, and puts them one below the other. */
export async function stacked(graphs: readonly string[]): Promise<string> {
  const viz = await (graphviz ??= instance());
  return stackedSvg(graphs.map((graph) => withPinnedText(narrowLayout(viz, graph).replace(NEEDLESS, ''))));
}

/** From top to bottom, unless that is wider than a page and from left to right is narrower. */
function narrowLayout(viz: Viz, graph: string): string {
  const layout = (rankdir: string): string =>
    viz.renderString(graph, { format: 'svg_inline', graphAttributes: { rankdir } });
  const downwards = layout('TB');
  const across = sizeOf(downwards).width > PAGE_WIDTH ? layout('LR') : downwards;
  return sizeOf(across).width < sizeOf(downwards).width ? across : downwards;
}
