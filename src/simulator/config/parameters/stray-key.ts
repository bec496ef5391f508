// Why a key matches no parameter.
import { distance } from 'fastest-levenshtein';
import { nearest } from '../../../base/problems/nearest.js';
import type { ParameterTable } from '../../module/parameters.js';
import type { OtherSections } from '../entry.js';
import { Pattern } from './pattern.js';

/** A module that a scenario could choose. */
export interface ModuleChoice {
  readonly name: string;
  readonly kind: string;
  readonly parameters: ParameterTable;
}

/** What the networks of a study were made of. */
export interface Surroundings {
  /** The tables in use at each path, which has `[0]` for any index. */
  readonly modules: ReadonlyMap<string, ReadonlySet<ParameterTable>>;
  /** The greatest size of each vector, such as `node`. */
  readonly sizes: ReadonlyMap<string, number>;
  readonly choices: readonly ModuleChoice[];
  readonly sections: OtherSections;
}

export const INDEX = /\[[^[\]]*\]/;
const WELL_FORMED_INDEX = /^\[(0|[1-9]\d*|\d*\.\.\d*|.*[*?{].*)\]$/;
const MOST_OWNERS_NAMED = 3;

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

export const nameIn = (key: string): string => key.slice(key.lastIndexOf('.') + 1);
export const moduleIn = (key: string): string => key.slice(0, Math.max(0, key.lastIndexOf('.')));

/** A slip in the way that the key is written, which shows without a look at the network. */
export function slipOfForm(key: string): string | undefined {
  if (/\s/.test(key)) {
    const joined = key.replace(/\s/g, '');
    const inName = /\w\s+\w/.test(key);
    return `A blank counts as part of the key. ${slipOfForm(joined) ?? (inName ? 'Names have none.' : `Write ${joined}.`)}`;
  }
  const [index] = INDEX.exec(key) ?? [];
  if (index === undefined) return undefined;
  const [, from, to] = /^\[(\d+)(?:-|:|\.+)(\d+)\]$/.exec(index) ?? [];
  const range = `[${[Number(from), Number(to)].sort((a, b) => a - b).join('..')}]`;
  if (from !== undefined && Number(from) > Number(to)) return `A range goes upwards, as in ${range}.`;
  if (WELL_FORMED_INDEX.test(index)) return undefined;
  if (from !== undefined) return `A range has two dots, as in ${range}.`;
  if (index.includes(','))
    return 'An index cannot be a list. Write a line for each, or a range such as [1..3].';
  if (/^\[0\d+\]$/.test(index)) return 'An index has no leading zero.';
  return 'An index is a number from 0, a range such as [1..3], or [*].';
}

export function explainStrayKey(key: string, surroundings: Surroundings): string {
  const stray = new StrayKey(key, surroundings);
  return (
    slipOfForm(key) ??
    stray.beyondTheLast() ??
    stray.misspelt(stray.ownPlaces, exactly) ??
    stray.ofAnotherModule() ??
    stray.misspelt(stray.ownPlaces, nearest) ??
    stray.misplaced() ??
    stray.unknown()
  );
}

/** For a key such as `….rng-0`. It may rightly name a module that a network lacks, so only slips are told of. */
export function slipInMapping(key: string, paths: readonly string[]): string | undefined {
  if (placesOf(key, paths).length > 0) return slipOfForm(key);
  const index = INDEX.exec(key)?.[0] ?? '[*]';
  const guess = nearest(
    moduleIn(key),
    paths.map((path) => path.replace('[0]', () => index)),
  );
  return slipOfForm(key) ?? (guess && `Did you mean ${guess}.${nameIn(key)}?`);
}

/** The paths that a key reaches, but for its index and its last part. */
function placesOf(key: string, paths: readonly string[]): string[] {
  const pattern = new Pattern(`${moduleIn(key.replace(INDEX, '[*]'))}.*`);
  return paths.filter((path) => pattern.matches(path, 'any'));
}

type Finder = (name: string, names: readonly string[]) => string | undefined;

const exactly: Finder = (name, names) => names.find((each) => each.toLowerCase() === name.toLowerCase());

class StrayKey {
  readonly ownPlaces: readonly string[];
  private readonly name: string;
  private readonly index: string;

  constructor(
    private readonly key: string,
    private readonly surroundings: Surroundings,
  ) {
    this.name = nameIn(key);
    this.index = INDEX.exec(key)?.[0] ?? '[*]';
    this.ownPlaces = placesOf(key, [...surroundings.modules.keys()]);
  }

  beyondTheLast(): string | undefined {
    const [, vector = '', first] = /(\w+)\[(\d+)(?:\.\.\d*)?\]/.exec(this.key) ?? [];
    const size = this.surroundings.sizes.get(vector);
    if (size === undefined || Number(first) < size) return undefined;
    return `The last one is ${vector}[${size - 1}]. Indices count from 0.`;
  }

  misspelt(places: readonly string[], find: Finder): string | undefined {
    const guess = this.likeliestKey(places, find);
    return guess && `Did you mean ${guess}?`;
  }

  ofAnotherModule(): string | undefined {
    const { choices, sections } = this.surroundings;
    const inUse = this.modulesInUse();
    const owners = choices
      .filter(
        ({ kind, parameters }) =>
          inUse.some((used) => used.kind === kind) && Object.hasOwn(parameters, this.name),
      )
      .map(({ name }) => name);
    if (owners.length === 0) return undefined;

    const others = inUse.filter(({ name }) => !owners.includes(name)).map(({ name }) => name);
    const actual =
      others.length === 1 ? `but the module here is ${others.join()}` : 'which is not the module here';
    const [choice] = owners.flatMap((owner) => {
      const where = inUse.some(({ name }) => name === owner) ? undefined : sections.choosing(owner);
      return where === undefined ? [] : [` ${owner} is chosen only in ${where}.`];
    });
    return `${this.name} is a parameter of ${owners.slice(0, MOST_OWNERS_NAMED).join(' or ')}, ${actual}.${choice ?? ''}`;
  }

  /** Where the key reaches a module, a namesake in another one may well be a coincidence. */
  misplaced(): string | undefined {
    const everywhere = [...this.surroundings.modules.keys()];
    if (this.ownPlaces.length === 0) return this.misspelt(everywhere, nearest);
    const namesake = this.likeliestKey(everywhere, exactly);
    return (
      namesake &&
      `${this.modulesInUse()[0]?.name ?? moduleIn(this.key)} has no such parameter, but there is ${namesake}.`
    );
  }

  unknown(): string {
    const [only, other] = this.modulesInUse();
    return only && !other
      ? `${only.name} has no such parameter. \`pirene params\` lists those of each module.`
      : '`pirene params` lists the parameters of each module.';
  }

  private likeliestKey(places: readonly string[], find: Finder): string | undefined {
    const name = find(
      SUCCESSORS.get(this.name) ?? this.name,
      places.flatMap((path) => this.namesAt(path)),
    );
    if (name === undefined) return undefined;
    const [guess] = places
      .filter((path) => this.namesAt(path).includes(name))
      .map(
        (path) =>
          `${this.ownPlaces.includes(path) ? moduleIn(this.key) : path.replace('[0]', () => this.index)}.${name}`,
      )
      .sort(
        (a, b) =>
          distance(a.toLowerCase(), this.key.toLowerCase()) -
          distance(b.toLowerCase(), this.key.toLowerCase()),
      );
    return guess === this.key ? undefined : guess;
  }

  private modulesInUse(): ModuleChoice[] {
    const { modules, choices } = this.surroundings;
    return choices.filter(({ parameters }) =>
      this.ownPlaces.some((path) => modules.get(path)?.has(parameters)),
    );
  }

  private namesAt(path: string): string[] {
    return [...(this.surroundings.modules.get(path) ?? [])].flatMap((table) => Object.keys(table));
  }
}
