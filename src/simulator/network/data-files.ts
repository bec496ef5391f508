import { getOrCreate } from '../../base/get-or-create.js';
import { locatingErrors, type Location, type Warn } from '../../base/problems/problems.js';
import type { ReadTextFile, TextFile } from '../../base/files/text-file.js';

type Parse<Content> = (file: TextFile, warn: Warn) => Content;

/** Radio files, maps and the like, each parsed once for all the nodes and runs of a study. */
export class DataFiles {
  private readonly parsed = new Map<Parse<unknown>, Map<string, unknown>>();

  constructor(private readonly read: ReadTextFile) {}

  load<Content>(path: string, namedAt: Location | undefined, parse: Parse<Content>, warn: Warn): Content {
    const byPath = getOrCreate(this.parsed, parse, () => new Map());
    return getOrCreate(byPath, path, () => {
      const file = this.read(path, namedAt);
      return locatingErrors({ file: file.name }, () => parse(file, warn));
    }) as Content;
  }
}
