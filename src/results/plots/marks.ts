// The lines, bars and intervals of a figure, as Vega's marks over plain numbers.
import type { Mark } from 'vega';
import type { Figure, PlotStyle } from './figure.js';

export interface Look {
  readonly style: PlotStyle;
  readonly greyscale?: boolean | undefined;
  readonly colorOpacity?: number | undefined;
  readonly linewidth?: number | undefined;
  readonly histBox?: number | undefined;
  readonly histGap?: number | undefined;
}

interface Datum {
  readonly series: number;
  readonly x: number;
  readonly low: number;
  readonly high: number;
  /** The same for the points of a series that have no gap between them. */
  readonly stretch?: number;
}

export type Layers = Record<'values' | 'bars' | 'samples', Datum[]>;

const CAP_PIXELS = 8;

function slotWidth({ series: { length } }: Figure, { style, histGap }: Look): number {
  return style === 'histogram' ? 1 / (length + (histGap ?? Math.min(1, length - 1))) : 1;
}

export function layersOf(figure: Figure, look: Look): Layers {
  const layers: Layers = { values: [], bars: [], samples: [] };
  const stackEnds = new Map<string, number>();
  const pointsSoFar = new Map<number, number>();
  for (const { category, series, value, bars, samples } of figure.points) {
    const earlier = pointsSoFar.get(series) ?? 0;
    pointsSoFar.set(series, earlier + 1);
    const shift =
      look.style === 'histogram' ? (series - (figure.series.length - 1) / 2) * slotWidth(figure, look) : 0;
    const x = category + shift;
    const stack = `${category} ${value < 0}`;
    const base = look.style === 'stacked' ? (stackEnds.get(stack) ?? 0) : 0;
    stackEnds.set(stack, base + value);
    layers.values.push({
      series,
      x,
      low: look.style === 'linespoints' ? value : base,
      high: base + value,
      stretch: category - earlier,
    });
    for (const [low, high] of bars) layers.bars.push({ series, x, low, high });
    for (const sample of samples) layers.samples.push({ series, x, low: sample, high: sample });
  }
  return layers;
}

const x = { scale: 'x', field: 'x' };
const high = { scale: 'y', field: 'high' };
const low = { scale: 'y', field: 'low' };
const colour = { scale: 'colour', field: 'series' };
const shape = { scale: 'shape', field: 'series' };
const BLACK = { value: '#000' };

export function barOpacity({ greyscale, colorOpacity }: Look): number {
  return greyscale ? 1 : (colorOpacity ?? 0.85);
}

export function marksOf(figure: Figure, look: Look): Mark[] {
  const stroke = look.style === 'linespoints' ? colour : BLACK;
  const over = (data: keyof Layers, type: string, enter: object): Mark =>
    ({ type, clip: true, from: { data }, encode: { enter } }) as Mark;
  const cap = (y: object): Mark =>
    over('bars', 'rule', {
      x: { ...x, offset: -CAP_PIXELS / 2 },
      x2: { ...x, offset: CAP_PIXELS / 2 },
      y,
      stroke,
    });
  const spread = [
    over('bars', 'rule', { x, y: low, y2: high, stroke }),
    cap(low),
    cap(high),
    over('samples', 'symbol', {
      x,
      y: high,
      shape,
      size: { value: 18 },
      stroke,
      strokeWidth: { value: 0.8 },
      fill: { value: null },
    }),
  ];
  if (look.style === 'linespoints')
    return [
      lines(look),
      ...spread,
      over('values', 'symbol', { x, y: high, shape, size: { value: 55 }, fill: colour }),
    ];

  const half = (slotWidth(figure, look) * (look.histBox ?? 0.9)) / 2;
  const bars = over('values', 'rect', {
    x: { signal: `scale('x', datum.x - ${half})` },
    x2: { signal: `scale('x', datum.x + ${half})` },
    y: low,
    y2: high,
    fill: colour,
    fillOpacity: { value: barOpacity(look) },
    ...(look.greyscale && { stroke: BLACK }),
  });
  return [bars, ...spread];
}

function lines({ linewidth = 2 }: Look): Mark {
  const enter = {
    x,
    y: high,
    stroke: colour,
    strokeWidth: { value: 0.8 * linewidth },
    strokeDash: { scale: 'dash', field: 'series' },
  };
  return {
    type: 'group',
    from: { facet: { name: 'line', data: 'values', groupby: ['series', 'stretch'] } },
    marks: [{ type: 'line', from: { data: 'line' }, encode: { enter } }],
    clip: true,
  };
}
