import { enforceLimit } from '../../base/problems/limits.js';
import { refuse, type Location } from '../../base/problems/problems.js';
import type { ReadTextFile, TextFile } from '../../base/files/text-file.js';

/** Follows the `include` lines of one configuration, and keeps them from going on for ever. */
export class Includes {
  private readonly open: string[] = [];
  private count = 0;

  constructor(private readonly read: ReadTextFile) {}

  within(path: string, namedAt: Location | undefined, use: (file: TextFile) => void): void {
    if (this.open.includes(path)) {
      refuse(`${path} includes itself: ${[...this.open, path].join(' > ')}`, 'Remove one include.', namedAt);
    }
    enforceLimit('PIRENE_MAX_INCLUDE_DEPTH', this.open.length, namedAt);
    enforceLimit('PIRENE_MAX_INCLUDES', this.count++, namedAt);
    this.open.push(path);
    use(this.read(path, namedAt));
    this.open.pop();
  }
}
