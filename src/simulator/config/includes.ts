import { getOrCreate } from '../../base/get-or-create.js';
import { enforceLimit } from '../../base/problems/limits.js';
import { describeLocation, refuse, type Location } from '../../base/problems/problems.js';
import type { ReadTextFile } from '../../base/files/text-file.js';

export interface IniFile {
  readonly name: string;
  readonly lines: readonly string[];
}

/** Follows the `include` lines of one configuration, and keeps them from going on for ever. */
export class Includes {
  private readonly open: string[] = [];
  private readonly files = new Map<string, IniFile>();
  private readonly followed = new Set<string>();
  private sinceNewLine = 0;
  private linesIncluded = 0;

  constructor(private readonly read: ReadTextFile) {}

  within(path: string, namedAt: Location | undefined, use: (file: IniFile) => void): void {
    if (this.open.includes(path)) {
      refuse(`${path} includes itself: ${[...this.open, path].join(' > ')}`, 'Remove one include.', namedAt);
    }
    enforceLimit('PIRENE_MAX_INCLUDE_DEPTH', this.open.length, namedAt);
    const file = getOrCreate(this.files, path, () => {
      const { name, text } = this.read(path, namedAt);
      return { name, lines: text.split('\n') };
    });
    if (namedAt) this.count(file, namedAt);
    this.open.push(path);
    use(file);
    this.open.pop();
  }

  /** Any number of includes may be written out. Files that multiply each other follow the same few lines over and over. */
  private count({ lines }: IniFile, namedAt: Location): void {
    const line = describeLocation(namedAt);
    this.sinceNewLine = this.followed.has(line) ? this.sinceNewLine + 1 : 1;
    this.followed.add(line);
    enforceLimit('PIRENE_MAX_INCLUDES', this.sinceNewLine, namedAt);
    enforceLimit('PIRENE_MAX_INCLUDED_LINES', (this.linesIncluded += lines.length), namedAt);
  }
}
