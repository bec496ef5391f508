import { refuse, type RandomStream } from 'pirene/module';
import { levelOf, type FadingModel } from './fading-model.js';

const MOST_DRAWS = 100;

/**
 * A model's lists, numbered and laid end to end, because a body network spends much of its time drawing from them.
 * The list for a step and a level has the number step × levels + level.
 */
export class FadingTable {
  /** In milliseconds. */
  readonly steps: Float64Array;
  readonly fresh: number;
  /** By entry, its fade in dB. */
  readonly fades: Float32Array;
  /** By entry, the level of its fade; or, if it names a list, the complement of that list's number. */
  readonly next: Int32Array;
  private readonly starts: Int32Array;

  constructor({ steps, fresh, levels }: FadingModel) {
    const lists = new Set([...steps.flatMap(({ byLevel }) => byLevel), fresh]);
    this.fresh = lists.size - 1;
    for (const list of lists) for (const named of list.lists) lists.add(named);
    const numbers = new Map([...lists].map((list, number) => [list, number]));

    this.steps = Float64Array.from(steps, ({ milliseconds }) => milliseconds);
    this.starts = new Int32Array(lists.size + 1);
    for (const [list, number] of numbers)
      this.starts[number + 1] = (this.starts[number] as number) + list.fades.length + list.lists.length;
    this.fades = new Float32Array(this.starts[lists.size] as number);
    this.next = new Int32Array(this.fades.length);
    for (const [list, number] of numbers) {
      let entry = this.starts[number] as number;
      this.fades.set(list.fades, entry);
      for (const fade of list.fades) this.next[entry++] = levelOf(fade, levels);
      for (const named of list.lists) this.next[entry++] = ~(numbers.get(named) as number);
    }
  }

  /** An entry that holds a fade. */
  draw(firstList: number, random: RandomStream): number {
    let list = firstList;
    for (let draws = 0; draws < MOST_DRAWS; draws++) {
      const start = this.starts[list] as number;
      const entry = (start + random.int((this.starts[list + 1] as number) - start)) | 0;
      list = ~(this.next[entry] as number);
      if (list < 0) return entry;
    }
    return refuse(
      `a fading distribution gave no number in ${MOST_DRAWS} draws`,
      'Look for a list that names only itself.',
    );
  }
}
