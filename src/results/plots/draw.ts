// Figures as SVG, laid out by Vega.
import * as vega from 'vega';
import { FONT_FAMILY } from '../../base/images/font.js';
import { stackedSvg } from '../../base/images/stack.js';
import { parseSvg, type Element } from '../../base/images/svg-document.js';
import { textWidth } from '../../base/images/text-width.js';
import { refuse, type Warn } from '../../base/problems/problems.js';
import { greatest } from '../statistics.js';
import { coloursFor, hatchings } from './colours.js';
import type { Figure } from './figure.js';
import { legendPlacement } from './legend.js';
import { barOpacity, layersOf, marksOf, type Look } from './marks.js';

export interface Layout extends Look {
  readonly legend?: string | undefined;
  readonly yrange?: string | undefined;
  readonly xrotate?: number | undefined;
  readonly ratio?: number | undefined;
  readonly scale?: number | undefined;
  readonly colors?: string | undefined;
}

const WIDTH = 460;
const FONT_SIZE = 12;
const SHAPES = ['circle', 'square', 'triangle-up', 'diamond', 'cross', 'triangle-down', 'triangle-right'];
const DASHES = [[], [7, 3], [2, 3], [8, 3, 2, 3], [12, 4], [4, 6]];

// Without a canvas, Vega would only guess how wide a text is.
(vega as unknown as { textMetrics: { width: unknown } }).textMetrics.width = (
  item: { fontSize?: number },
  text: unknown,
) => textWidth(String(text), item.fontSize ?? FONT_SIZE);

/** One panel for each figure. */
export async function drawFigures(figures: readonly Figure[], layout: Layout, warn: Warn): Promise<string> {
  const panels: Element[] = [];
  for (const figure of figures) {
    const view = new vega.View(vega.parse(specOf(figure, layout, warn)), { renderer: 'none' });
    panels.push(parseSvg(await view.toSVG()));
  }
  const seriesCount = greatest(figures.map(({ series }) => series.length));
  return stackedSvg(panels, layout.greyscale ? hatchings(seriesCount).definitions : '');
}

function specOf(figure: Figure, layout: Layout, warn: Warn): vega.Spec {
  const { categories, series, title, xTitle, yTitle } = figure;
  const width = (WIDTH * (layout.scale || 100)) / 100;
  const layers = layersOf(figure, layout);
  const margin = layout.style === 'linespoints' ? 0.25 : 0.55;
  const bySeries = (name: string, range: readonly unknown[]): vega.Scale =>
    ({ name, type: 'ordinal', domain: [...series.keys()], range }) as vega.Scale;
  const isCrowded =
    greatest(categories.map((name) => textWidth(name, FONT_SIZE) + 6)) * categories.length > width;
  const angle = layout.xrotate ?? (isCrowded ? 40 : 0);

  return {
    width,
    height: width * (layout.ratio || 0.62),
    padding: 10,
    title: { text: title, fontSize: 14, frame: 'group', offset: 8 },
    config: {
      title: { font: FONT_FAMILY },
      axis: {
        labelFont: FONT_FAMILY,
        titleFont: FONT_FAMILY,
        labelFontSize: FONT_SIZE,
        titleFontSize: 13,
        titleFontWeight: 'normal',
        labelLimit: 0,
        titlePadding: 8,
        domainColor: '#000',
        tickColor: '#000',
      },
      legend: {
        labelFont: FONT_FAMILY,
        titleFont: FONT_FAMILY,
        labelFontSize: FONT_SIZE,
        titleFontSize: FONT_SIZE,
        labelLimit: 0,
        titleLimit: 0,
        symbolLimit: 0,
      },
    },
    encode: { enter: { stroke: { value: '#000' } } },
    data: Object.entries(layers).map(([name, values]) => ({ name, values })),
    scales: [
      { name: 'x', range: 'width', zero: false, domain: [-margin, categories.length - 1 + margin] },
      { name: 'y', range: 'height', zero: false, ...yRange(Object.values(layers).flat(), layout) },
      { name: 'categoryNames', type: 'ordinal', domain: [...categories.keys()], range: [...categories] },
      bySeries('seriesNames', series),
      bySeries('colour', fillsOf(series.length, layout, warn)),
      bySeries('shape', SHAPES),
      bySeries('dash', layout.greyscale ? DASHES : DASHES.slice(0, 1)),
    ],
    axes: [
      {
        orient: 'bottom',
        scale: 'x',
        title: xTitle,
        values: [...categories.keys()],
        tickCount: categories.length + 1,
        labelAngle: angle,
        labelAlign: angle === 0 ? 'center' : angle > 0 ? 'left' : 'right',
        labelBaseline: Math.abs(angle) > 60 ? 'middle' : 'top',
        labelOverlap: categories.length * FONT_SIZE > width && 'greedy',
        encode: { labels: { update: { text: { scale: 'categoryNames', field: 'value' } } } },
      },
      { orient: 'left', scale: 'y', title: yTitle, tickCount: 6 },
    ],
    legends: legendsOf(figure, layout, warn),
    marks: marksOf(figure, layout),
  };
}

function fillsOf(count: number, { greyscale, style, colors }: Layout, warn: Warn): string[] {
  if (!greyscale) return coloursFor(count, colors, warn);
  return style === 'linespoints' ? ['#000'] : hatchings(count).fills;
}

function yRange(
  data: readonly { low: number; high: number }[],
  { yrange, style }: Layout,
): Partial<vega.LinearScale> {
  const ends = Float64Array.from(data.flatMap(({ low, high }) => [low, high])).sort();
  const [least, most] = [ends[0] ?? 0, ends.at(-1) ?? 0];
  const room = 0.03 * (most - least) || 0.1 * Math.abs(most) || 1;
  const [min, max, extra] = (yrange ? (yrange.includes(':') ? yrange : `0:${yrange}`) : ':')
    .replace(/^\[|\]$/g, '')
    .split(':')
    .map((end) => (['', '*'].includes(end.trim()) ? undefined : Number(end)));
  if (extra !== undefined || [min, max].some((end) => end !== undefined && !Number.isFinite(end)))
    refuse(`--yrange ${yrange ?? ''} is no range`, 'Write MAX or MIN:MAX, as in 0.5:1.');
  const floor = least === 0 && style !== 'linespoints' ? 0 : least - room;
  return { domain: [min ?? floor, max ?? most + room], nice: false };
}

function legendsOf({ series, legendTitle }: Figure, layout: Layout, warn: Warn): vega.Legend[] {
  const width = 34 + greatest([...series, legendTitle].map((name) => textWidth(name, FONT_SIZE)));
  const placement = legendPlacement(
    layout.legend,
    { width, entries: series.length + (legendTitle ? 1 : 0) },
    warn,
  );
  if (!placement || series.every((name) => name === '')) return [];
  const symbols =
    layout.style === 'linespoints'
      ? { shape: 'shape', symbolSize: 70 }
      : {
          symbolType: 'square',
          symbolSize: 150,
          symbolOpacity: barOpacity(layout),
          symbolStrokeColor: '#000',
          symbolStrokeWidth: layout.greyscale ? 1 : 0,
        };
  const encode = { labels: { update: { text: { scale: 'seriesNames', field: 'value' } } } };
  return [{ fill: 'colour', title: legendTitle || undefined, ...symbols, ...placement, encode }];
}
