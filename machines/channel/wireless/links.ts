/** The links of all cells. Those of cell c are numbered from `starts[c]` up to `starts[c + 1]`, and used backwards. */
export interface Links {
  readonly starts: Int32Array;
  readonly targets: Int32Array;
  /** In dB. */
  readonly losses: Float32Array;
}

const FIRST_CHUNK = 1 << 8;
const LARGEST_CHUNK = 1 << 16;

interface Chunk {
  readonly sources: Int32Array;
  readonly targets: Int32Array;
  readonly losses: Float32Array;
  length: number;
}

/** Collects links in chunks, because there may be millions and their number is not known beforehand. */
export class LinkList {
  private readonly counts: Int32Array;
  private last = chunkOf(FIRST_CHUNK);
  private readonly chunks = [this.last];

  constructor(cellCount: number) {
    this.counts = new Int32Array(cellCount);
  }

  add(source: number, target: number, loss: number): void {
    if (this.last.length === this.last.sources.length) {
      this.chunks.push((this.last = chunkOf(Math.min(2 * this.last.length, LARGEST_CHUNK))));
    }
    const chunk = this.last;
    chunk.sources[chunk.length] = source;
    chunk.targets[chunk.length] = target;
    chunk.losses[chunk.length++] = loss;
    (this.counts[source] as number)++;
  }

  /** Each cell's links stay in the order in which they were added. */
  bySource(): Links {
    const starts = new Int32Array(this.counts.length + 1);
    this.counts.forEach((count, cell) => (starts[cell + 1] = (starts[cell] as number) + count));
    const total = starts[this.counts.length] as number;
    const links = { starts, targets: new Int32Array(total), losses: new Float32Array(total) };
    const next = starts.slice();
    for (const { sources, targets, losses, length } of this.chunks) {
      for (let at = 0; at < length; at++) {
        const link = (next[sources[at] as number] as number)++;
        links.targets[link] = targets[at] as number;
        links.losses[link] = losses[at] as number;
      }
    }
    return links;
  }
}

function chunkOf(size: number): Chunk {
  return {
    sources: new Int32Array(size),
    targets: new Int32Array(size),
    losses: new Float32Array(size),
    length: 0,
  };
}
