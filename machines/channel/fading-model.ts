/** Each fade, in dB, and each list to choose from in turn is equally likely. Castalia counts the fades first. */
export interface Distribution {
  readonly fades: Float32Array;
  readonly lists: readonly Distribution[];
}

/** The fades are sorted into levels, `resolution` dB apart. */
export interface Levels {
  readonly lowest: number;
  readonly resolution: number;
  readonly highest: number;
  readonly count: number;
}

export interface FadingStep {
  readonly milliseconds: number;
  /** The next fade, by the level of the present one. */
  readonly byLevel: readonly Distribution[];
}

export interface FadingModel {
  readonly levels: Levels;
  /** Longest first. */
  readonly steps: readonly FadingStep[];
  /** After this long, a link has forgotten its fade and takes a fresh one. */
  readonly coherenceMilliseconds: number;
  readonly fresh: Distribution;
}

export function levelOf(fade: number, { lowest, resolution, highest, count }: Levels): number {
  if (fade <= lowest) return 0;
  return fade >= highest ? count - 1 : Math.round(Math.fround(Math.fround(fade - lowest) / resolution));
}
