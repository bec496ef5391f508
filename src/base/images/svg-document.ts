import { DOMParser, XMLSerializer, type Element } from '@xmldom/xmldom';

export type { Element };

export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

export interface Size {
  readonly width: number;
  readonly height: number;
}

const parser = new DOMParser({
  // By default, some characters of a user's text would count as line ends.
  normalizeLineEndings: (source) => source,
  // Graphviz leaves a name such as `a&b;` unescaped, which is then read as text. Broken structure still throws.
  onError: () => undefined,
});

/** The root element of a drawing. */
export function parseSvg(markup: string): Element {
  return parser.parseFromString(markup, 'image/svg+xml').documentElement as Element;
}

export function markupOf(svg: Element): string {
  return new XMLSerializer().serializeToString(svg);
}

/** The size of a drawing in its own units, which become points on paper. */
export function sizeOf(svg: Element): Size {
  const [, , width, height] = (svg.getAttribute('viewBox') ?? '').split(/[\s,]+/).map(Number);
  if (!width || !height) throw new Error('The SVG has no viewBox.');
  return { width, height };
}
