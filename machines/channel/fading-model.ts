import { refuse, type RandomStream } from 'pirene/module';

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

const MOST_DRAWS = 100;

export function sample(distribution: Distribution, random: RandomStream): number {
  let list = distribution;
  for (let draws = 0; draws < MOST_DRAWS; draws++) {
    const { fades, lists } = list;
    const drawn = random.int(fades.length + lists.length);
    if (drawn < fades.length) return fades[drawn] as number;
    list = lists[drawn - fades.length] as Distribution;
  }
  return refuse(
    `a fading distribution gave no number in ${MOST_DRAWS} draws`,
    'Look for a list that names only itself.',
  );
}
