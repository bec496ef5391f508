// Castalia silently ignores a key that matches nothing or never wins. This notices both, over a whole study.
import { getOrCreate } from '../../../base/get-or-create.js';
import type { ParameterTable } from '../../module/parameters.js';
import { nearest } from '../../../base/problems/nearest.js';
import type { Problem } from '../../../base/problems/problems.js';
import { placeOf, type Entry } from '../entry.js';

interface Fate {
  readonly entry: Entry;
  hasWon: boolean;
  beatenBy: Entry | undefined;
  /** Why it changes nothing; false once some module has heeded it. */
  idle?: string | false;
}

/** Past this many, the search for the nearest key would take longer than the run. */
const MOST_SUGGESTIONS = 200;
const INDEX = /\[[^[\]]*\]/;

/** Names that Castalia's manual uses, although Castalia has no such parameter, and those that do the job. */
const SUCCESSORS = new Map([
  ['maxMACFrameSize', 'macMaxPacketSize'],
  ['allBidirectionalLinks', 'bidirectionalSigma'],
  ['PRRMapFile', 'pathLossMapFile'],
  ['receiverSensitivity', 'RadioParametersFile'],
  ['noiseFloor', 'RadioParametersFile'],
  ['recipientAddress', 'nextRecipient'],
  ['recepientAddress', 'nextRecipient'],
]);

export class KeyUsage {
  private readonly fates = new Map<string, Fate>();
  /** The paths of all parameters, with `[*]` for any index. */
  private readonly parameters = new Set<string>();

  noteEntries(entries: readonly Entry[]): void {
    for (const entry of entries) this.fateOf(entry);
  }

  noteModule(typicalPath: string, table: ParameterTable): void {
    const path = typicalPath.replace(/\[\d+\]/, '[*]');
    for (const name of Object.keys(table)) this.parameters.add(`${path}.${name}`);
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
    return [...idle, ...this.unused()];
  }

  /** A key that loses to its like has been overridden. Whether that was meant, the readers of the file judge. */
  private unused(): Problem[] {
    return [...this.fates.values()]
      .filter(({ entry, hasWon, beatenBy }) => !hasWon && beatenBy?.key !== entry.key)
      .map(({ entry, beatenBy }, position) =>
        beatenBy ? shadowed(entry, beatenBy) : this.unmatched(entry, position < MOST_SUGGESTIONS),
      );
  }

  /** For a network that could not be built to its end: the unused keys that look like slips. */
  suspects(): Problem[] {
    const modules = new Set([...this.parameters].map((path) => moduleIn(path).toLowerCase()));
    return [...this.fates.values()]
      .filter(({ entry: { key }, beatenBy }) => {
        const shape = key.replace(INDEX, '[*]');
        return !beatenBy && !this.parameters.has(shape) && modules.has(moduleIn(shape).toLowerCase());
      })
      .slice(0, MOST_SUGGESTIONS)
      .map(({ entry }) => this.unmatched(entry, true));
  }

  private fateOf(entry: Entry): Fate {
    const identity = `${entry.key} ${placeOf(entry)}`;
    return getOrCreate(this.fates, identity, () => ({ entry, hasWon: false, beatenBy: undefined }));
  }

  private unmatched({ key, location }: Entry, suggest: boolean): Problem {
    const cause = `${key} matches no parameter, and is ignored`;
    const [index = '[*]'] = INDEX.exec(key) ?? [];
    const shape = key.replace(index, '[*]');
    if (this.parameters.has(shape)) {
      return {
        location,
        cause,
        fix: `No module with the index ${index} has that parameter. Indices count from 0.`,
      };
    }
    const guess = suggest ? this.nearestKey(shape)?.replace('[*]', () => index) : undefined;
    const fix = guess ? `Did you mean ${guess}?` : '`pirene params` lists the parameters of each module.';
    return { location, cause, fix };
  }

  /** Long paths look alike, so the parameter's own name decides first. */
  private nearestKey(key: string): string | undefined {
    const all = [...this.parameters];
    const name = SUCCESSORS.get(nameIn(key)) ?? nearest(nameIn(key), all.map(nameIn));
    const namesakes = all.filter((path) => nameIn(path) === name);
    return nearest(key, namesakes) ?? namesakes[0];
  }
}

function nameIn(path: string): string {
  return path.slice(path.lastIndexOf('.') + 1);
}

function moduleIn(path: string): string {
  return path.slice(0, path.lastIndexOf('.'));
}

function shadowed({ key, location }: Entry, winner: Entry): Problem {
  const cause = `${key} never takes effect, because ${winner.key} at ${placeOf(winner)} wins`;
  const fix =
    'The first match wins: in sorted order, where [*] comes before [1], or with --direct in file order. Narrow the winner, as in [1..].';
  return { location, cause, fix };
}
