// Castalia silently ignores a key that matches nothing or never wins. This notices both, over a whole study.
import { getOrCreate } from '../../../base/get-or-create.js';
import type { ParameterTable } from '../../module/parameters.js';
import { withAlikeJoined } from '../../../base/problems/alike.js';
import type { Problem } from '../../../base/problems/problems.js';
import { placeOf, type Entry, type OtherSections } from '../entry.js';
import { SectionSearch } from '../other-sections.js';
import {
  explainStrayKey,
  INDEX,
  moduleIn,
  nameIn,
  slipInMapping,
  slipOfForm,
  type ModuleChoice,
} from './stray-key.js';

interface Fate {
  readonly entry: Entry;
  hasWon: boolean;
  beatenBy: Entry | undefined;
  /** Why it changes nothing; false once some module has heeded it. */
  idle?: string | false;
}

/** Past this many, the search for the reasons would take longer than the run. */
const MOST_EXPLAINED = 200;

export class KeyUsage {
  private readonly fates = new Map<string, Fate>();
  private readonly modules = new Map<string, Set<ParameterTable>>();
  private readonly mappings = new Map<string, Entry>();
  private readonly sizes = new Map<string, number>();
  private catalog: { readonly all: readonly ModuleChoice[] } = { all: [] };

  constructor(private readonly sections: OtherSections = new SectionSearch()) {}

  noteCatalog(catalog: KeyUsage['catalog']): void {
    this.catalog = catalog;
  }

  noteEntries(entries: readonly Entry[]): void {
    for (const entry of entries) this.fateOf(entry);
  }

  noteMappings(entries: readonly Entry[]): void {
    for (const entry of entries) this.mappings.set(entry.key, entry);
  }

  noteModule(typicalPath: string, table: ParameterTable): void {
    getOrCreate(this.modules, typicalPath.replace(INDEX, '[0]'), () => new Set()).add(table);
  }

  noteVector(name: string, size: number): void {
    this.sizes.set(name, Math.max(size, this.sizes.get(name) ?? 0));
  }

  noteContest(winner: Entry, candidates: readonly Entry[]): void {
    for (const entry of candidates) this.fateOf(entry).beatenBy ??= winner;
    this.fateOf(winner).hasWon = true;
  }

  noteEffect(entry: Entry): void {
    this.fateOf(entry).idle = false;
  }

  noteIdle(entry: Entry, cause: string): void {
    this.fateOf(entry).idle ??= cause;
  }

  problems(): Problem[] {
    const idle = [...this.fates.values()].flatMap(({ entry: { location }, idle: cause }) =>
      cause ? { location, cause, fix: 'Remove the line.' } : [],
    );
    const strayMappings = [...this.mappings.values()].flatMap(({ key, location }) => {
      const fix = slipInMapping(key, [...this.modules.keys()]);
      return fix === undefined ? [] : { location, cause: `${key} matches no module, and is ignored`, fix };
    });
    return [...withAlikeJoined([...idle, ...strayMappings]), ...this.unused()];
  }

  /** A key that loses to its like has been overridden. Whether that was meant, the readers of the file judge. */
  private unused(): Problem[] {
    return this.describe(({ entry, hasWon, beatenBy }) => !hasWon && beatenBy?.key !== entry.key);
  }

  /** For a network that could not be built to its end: the unused keys that look like slips. */
  suspects(): Problem[] {
    const paths = new Set([...this.modules.keys()].map((path) => path.toLowerCase()));
    return this.describe(({ entry: { key }, beatenBy }) => {
      const path = moduleIn(key.replace(INDEX, '[0]'));
      const exists = [...(this.modules.get(path) ?? [])].some((table) => Object.hasOwn(table, nameIn(key)));
      return !beatenBy && (slipOfForm(key) !== undefined || (!exists && paths.has(path.toLowerCase())));
    });
  }

  /** A parameter that is refused although no line sets it is often set in a configuration that was not chosen. */
  explained(problem: Problem): Problem {
    const [, path = '', name] = /^(SN\S*)\.(\w+) /.exec(problem.cause) ?? [];
    const isUnset = name !== undefined && (!problem.location || problem.cause.endsWith(' is unassigned'));
    const where = isUnset ? this.sections.setting(path, name) : undefined;
    if (where === undefined) return problem;
    const choose = `It is set only in ${where}, which -c can choose.`;
    return { ...problem, fix: problem.fix === undefined ? choose : `${choose} Otherwise: ${problem.fix}` };
  }

  private fateOf(entry: Entry): Fate {
    const identity = `${entry.key} ${placeOf(entry)}`;
    return getOrCreate(this.fates, identity, () => ({ entry, hasWon: false, beatenBy: undefined }));
  }

  /** In the order of their lines. The keys that differ only in their index are one slip. */
  private describe(isWanted: (fate: Fate) => boolean): Problem[] {
    const { modules, sizes, sections, catalog } = this;
    const fates = [...this.fates.values()].filter(isWanted);
    const surroundings = { modules, sizes, sections, choices: fates.length > 0 ? catalog.all : [] };
    const explained = new Set<string>();
    const unmatched = ({ key, location }: Entry): Problem => {
      const shape = key.replace(INDEX, '');
      if (explained.size < MOST_EXPLAINED) explained.add(shape);
      const fix = explained.has(shape) ? explainStrayKey(key, surroundings) : undefined;
      return { location, cause: `${key} matches no parameter, and is ignored`, fix };
    };
    return withAlikeJoined(
      fates
        .sort((a, b) => (a.entry.location?.line ?? 0) - (b.entry.location?.line ?? 0))
        .map(({ entry, beatenBy }) => (beatenBy ? shadowed(entry, beatenBy) : unmatched(entry))),
    );
  }
}

function shadowed({ key, location }: Entry, winner: Entry): Problem {
  const cause = `${key} never takes effect, because ${winner.key} at ${placeOf(winner)} wins`;
  const fix =
    'The first match wins: in sorted order, where [*] comes before [1], or with --direct in file order. Narrow the winner, as in [1..].';
  return { location, cause, fix };
}
