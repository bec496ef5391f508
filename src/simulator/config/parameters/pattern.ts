// The wildcards of a key. Matching tracks all the positions that the pattern so far can reach, so it never backtracks.

/** Gives the positions in the text at which the element can end, if it starts at one of `starts`. Both ascend. */
type Element = (text: string, starts: readonly number[], pathLength: number) => number[];

const ELEMENT =
  /\*\*+|\*|\?|\[(?<a>\d*)\.\.(?<b>\d*)\]|\{(?<c>\d*)\.\.(?<d>\d*)\}|\{(?<not>\^?)(?<set>[^{}]+)\}|\\(?<escaped>.)|[^*?[{\\]+|./gs;

export class Pattern {
  private readonly elements: readonly Element[];
  /** The letters that the key ends in. They rule out nearly all parameters at once. */
  private readonly ending: string;

  constructor(key: string) {
    this.ending = /\w{0,16}$/.exec(key)?.[0] ?? '';
    this.elements = [...key.matchAll(ELEMENT)].flatMap(({ 0: text, groups = {} }) =>
      elementsOf(text, groups),
    );
  }

  matches(modulePath: string, parameter: string): boolean {
    if (!parameter.endsWith(this.ending)) return false;
    const text = `${modulePath}.${parameter}`;
    let positions = [0];
    for (const element of this.elements) {
      positions = element(text, positions, modulePath.length);
      if (positions.length === 0) return false;
    }
    return positions.at(-1) === text.length;
  }
}

function elementsOf(text: string, groups: Partial<Record<string, string>>): Element[] {
  const { a, b = '', c, d = '', not, set, escaped } = groups;
  if (text.startsWith('**')) return [anyRun(() => true)];
  if (text === '*') return [anyRun((character) => character !== '.')];
  if (text === '?') return [oneCharacter((character) => character !== '.')];
  if (a !== undefined) return [literal('['), numberBetween(Number(a), Number(b || Infinity)), literal(']')];
  if (c !== undefined) return [numberBetween(Number(c), Number(d || Infinity))];
  if (set !== undefined) return [oneOfSet(set, Boolean(not))];
  return [literal(escaped ?? text)];
}

function literal(wanted: string): Element {
  return (text, starts) => starts.filter((at) => text.startsWith(wanted, at)).map((at) => at + wanted.length);
}

function oneCharacter(accepts: (character: string) => boolean): Element {
  return (text, starts) =>
    starts.filter((at) => at < text.length && accepts(text.charAt(at))).map((at) => at + 1);
}

function anyRun(accepts: (character: string) => boolean): Element {
  return (text, starts) => {
    const ends: number[] = [];
    for (let at = 0; at <= text.length; at++) {
      const continues = ends.at(-1) === at - 1 && accepts(text.charAt(at - 1));
      if (continues || starts.includes(at)) ends.push(at);
    }
    return ends;
  };
}

/** Takes all the digits at its place, which must lie in the module's path. */
function numberBetween(least: number, greatest: number): Element {
  return (text, starts, pathLength) =>
    starts.flatMap((at) => {
      const digits = /^\d+/.exec(text.slice(at, pathLength))?.[0] ?? '';
      const fits = digits && Number(digits) >= least && Number(digits) <= greatest;
      return fits ? [at + digits.length] : [];
    });
}

function oneOfSet(set: string, negated: boolean): Element {
  const ranges = [...new Set(set.match(/.(?:-.)?/gs))].map(
    (range) => [range.charAt(0), range.slice(-1)] as const,
  );
  return oneCharacter(
    (character) => ranges.some(([first, last]) => character >= first && character <= last) !== negated,
  );
}
