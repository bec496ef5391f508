import { instance, type Viz } from '@viz-js/viz';
import { pinText } from '../base/images/pin-text.js';
import { stackedSvg } from '../base/images/stack.js';
import { parseSvg, sizeOf, type Element } from '../base/images/svg-document.js';
import type { OutlinedState } from '../simulator/statechart/outline.js';
import { dotOf, type Marks } from './dot.js';
import { panelsOf } from './panels.js';

const PAGE_WIDTH = 900;
const GENERATED_ID = /^(graph|node|edge)\d+$/;
let graphviz: Promise<Viz> | undefined;

export async function svgOf(chart: OutlinedState, marks?: Marks): Promise<string> {
  return stacked(panelsOf(chart).map((panel) => dotOf(panel, marks)));
}

/** Lays the graphs out, and puts them one below the other. */
export async function stacked(graphs: readonly string[]): Promise<string> {
  const viz = await (graphviz ??= instance());
  const drawings = graphs.map((graph) => narrowLayout(viz, graph));
  for (const drawing of drawings) {
    removeNeedless(drawing);
    pinText(drawing);
  }
  return stackedSvg(drawings);
}

/** From top to bottom, unless that is wider than a page and from left to right is narrower. */
function narrowLayout(viz: Viz, graph: string): Element {
  const layout = (rankdir: string): Element =>
    parseSvg(viz.renderString(graph, { format: 'svg_inline', graphAttributes: { rankdir } }));
  const downwards = layout('TB');
  const across = sizeOf(downwards).width > PAGE_WIDTH ? layout('LR') : downwards;
  return sizeOf(across).width < sizeOf(downwards).width ? across : downwards;
}

/** Graphviz's comments and tooltips give internal names, its ids repeat in each panel, and the page sets the font. */
function removeNeedless(element: Element): void {
  if (GENERATED_ID.test(element.getAttribute('id') ?? '')) element.removeAttribute('id');
  if (element.getAttribute('font-family') === 'Arial') element.removeAttribute('font-family');
  for (const node of [...element.childNodes]) {
    if (node.nodeType !== node.COMMENT_NODE && node.nodeName !== 'title') continue;
    if (node.nextSibling?.nodeValue === '\n') element.removeChild(node.nextSibling);
    element.removeChild(node);
  }
  for (const child of element.children) removeNeedless(child);
}
