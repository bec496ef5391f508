export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The size of a drawing in its own units, which become points on paper. */
export function sizeOf(svg: string): Size {
  const viewBox = /<svg\b[^>]*\sviewBox="([^"]+)"/.exec(svg)?.[1] ?? '';
  const [, , width, height] = viewBox.split(/[\s,]+/).map(Number);
  if (!width || !height) throw new Error('The SVG has no viewBox.');
  return { width, height };
}
