/** Gives 32 random bits at a time; the sign of the number does not matter. */
export interface WordSource {
  next(): number;
}

const WORD_COUNT = 2 ** 32;

/** The draws that modules make. Each takes exactly the words that OMNeT++ takes, even if its result is certain. */
export class RandomStream {
  constructor(private readonly words: WordSource) {}

  /** In [0, 1), from a single word. */
  unit(): number {
    return (this.words.next() >>> 0) / WORD_COUNT;
  }

  /** A whole number in [0, n). As in OMNeT++, n ≤ 0 gives a whole word. */
  int(n: number): number {
    if (!(n >= 1)) return this.words.next() >>> 0;
    const mask = n < 2 ? 0 : -1 >>> Math.clz32(Math.min(n, WORD_COUNT) - 1);
    for (;;) {
      const candidate = (this.words.next() & mask) >>> 0;
      if (candidate < n) return candidate;
    }
  }

  uniform(least: number, greatest: number): number {
    return least + this.unit() * (greatest - least);
  }

  /** Box and Muller's method, without keeping its second value. */
  normal(mean: number, deviation: number): number {
    const radius = deviation * Math.sqrt(-2 * Math.log(1 - this.unit()));
    return mean + radius * Math.cos(2 * Math.PI * (1 - this.unit()));
  }

  exponential(mean: number): number {
    return -mean * Math.log(1 - this.unit());
  }
}
