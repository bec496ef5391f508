import {
  forEachLine,
  refuse,
  singlePrecisionNumber as numberIn,
  type TextFile,
  type Warn,
} from 'pirene/module';
import { levelOf, type Distribution, type FadingModel, type Levels } from './fading-model.js';

const LEVELS = 'Signal variability (dB)';
const STEPS = 'Correlation times (msec)';
const COHERENCE = 'Coherence time (msec)';
const MOST_LEVELS = 100_000;

export function parseFadingFile(file: TextFile, warn: Warn): FadingModel {
  const reader = new FadingReader();
  forEachLine(file, /^\s*%.*/s, warn, (line) => reader.read(line));
  return reader.model();
}

class FadingReader {
  private levels: Levels | undefined;
  private steps: { milliseconds: number; byLevel: Distribution[] }[] | undefined;
  private coherenceMilliseconds: number | undefined;
  private fresh: Distribution | undefined;

  read(line: string): void {
    // Reversed, so that taking the next costs nothing.
    const fields = line.split(':').filter(Boolean).reverse();
    for (let key = fields.pop()?.trim(); key && !key.startsWith('%'); key = fields.pop()?.trim()) {
      const { levels, steps, coherenceMilliseconds } = this;
      if (levels && steps && coherenceMilliseconds !== undefined)
        this.readBody(key, fields.pop() ?? '', levels);
      else this.readHeader(key, fields);
    }
  }

  model(): FadingModel {
    const { levels, steps, coherenceMilliseconds, fresh } = this;
    if (!levels || !steps || coherenceMilliseconds === undefined) {
      refuse('a heading is missing', `Start with the lines "${LEVELS}:", "${STEPS}:" and "${COHERENCE}:".`);
    }
    if (!fresh)
      refuse(
        'the distribution for the coherence time is missing',
        `Add a line "${coherenceMilliseconds}: …".`,
      );
    for (const { milliseconds, byLevel } of steps) {
      const missing = Array.from({ length: levels.count }, (_, level) => byLevel[level]).indexOf(undefined);
      const fade = levels.lowest + missing * levels.resolution;
      if (missing >= 0)
        refuse(`there is no distribution for ${milliseconds} ms and ${fade} dB`, 'Add its line.');
    }
    return { levels, steps, coherenceMilliseconds, fresh };
  }

  /** Whatever is not a heading is passed over. */
  private readHeader(key: string, fields: string[]): void {
    const next = (): number => numberIn(fields.pop() ?? '');
    const once = (earlier: unknown): undefined =>
      earlier === undefined ? earlier : refuse(`"${key}" occurs twice`);
    if (key.startsWith(LEVELS)) {
      once(this.levels);
      this.levels = levelsOf(next(), next(), next());
    } else if (key.startsWith(STEPS)) {
      once(this.steps);
      if (!this.levels) refuse(`"${STEPS}" comes before "${LEVELS}"`, 'Swap the two lines.');
      this.steps = stepsIn(fields.splice(0).reverse().join(':')).map((milliseconds) => ({
        milliseconds,
        byLevel: [],
      }));
    } else if (key.startsWith(COHERENCE)) {
      once(this.coherenceMilliseconds);
      this.coherenceMilliseconds = next();
    }
  }

  private readBody(key: string, text: string, levels: Levels): void {
    const [timeText = '', fade] = key.split(/,(.*)/);
    const time = numberIn(timeText);
    if (time === this.coherenceMilliseconds) {
      if (this.fresh) refuse('the distribution for the coherence time is given twice', 'Remove one.');
      this.fresh = parseDistribution(text);
      return;
    }
    const step = this.steps?.find(({ milliseconds }) => milliseconds === time);
    if (!step || fade === undefined)
      refuse(`"${key}" is not a correlation time and a fade`, 'Write it as in "10,-3:".');
    const level = levelOf(numberIn(fade), levels);
    if (step.byLevel[level]) refuse(`the level of "${key}" has a distribution already`, 'Remove one.');
    step.byLevel[level] = parseDistribution(text);
  }
}

function levelsOf(lowest: number, resolution: number, highest: number): Levels {
  const count = Math.round(Math.fround(Math.fround(highest - lowest) / resolution)) + 1;
  if (lowest < highest && resolution > 0 && count <= MOST_LEVELS)
    return { lowest, resolution, highest, count };
  return refuse(
    'these are not levels',
    `Write LOWEST:STEP:HIGHEST, as in -50:1:10, with up to ${MOST_LEVELS} levels.`,
  );
}

function stepsIn(text: string): number[] {
  const steps = text
    .split(',')
    .filter((piece) => piece.trim() !== '')
    .map(numberIn);
  const falling = steps.every((step, at) => step > (steps[at + 1] ?? 0));
  return steps.length > 0 && falling
    ? steps
    : refuse('the correlation times must be positive, and fall from each to the next');
}

/** Lists are separated by `;`. One that starts with `X=` can be named by the letter X in any of them. */
function parseDistribution(text: string): Distribution {
  const parsed = text
    .split(';')
    .filter((piece) => piece.trim() !== '')
    .map(parseList);
  const firstByName = new Map(parsed.toReversed().map(({ name, list }) => [name, list]));
  const named = (letter: string): Distribution =>
    firstByName.get(letter) ?? refuse(`there is no list ${letter} in this line`);
  for (const { letters, list } of parsed) for (const letter of letters) list.lists.push(named(letter));
  return parsed[0]?.list ?? refuse('a distribution is missing after the colon');
}

interface ParsedList {
  readonly name: string | undefined;
  readonly letters: readonly string[];
  readonly list: Distribution & { readonly lists: Distribution[] };
}

function parseList(text: string): ParsedList {
  const [naming = '', name] = /^\s*(\S)\s*=/.exec(text) ?? [];
  const words = text.slice(naming.length).match(/\S+/g) ?? refuse('a list is empty');
  const isLetter = (word: string): boolean => /^[A-Za-z]$/.test(word);
  const fades = Float32Array.from(
    words.filter((word) => !isLetter(word)),
    numberIn,
  );
  return { name, letters: words.filter(isLetter), list: { fades, lists: [] } };
}
