import { getOrCreate } from '../../../base/get-or-create.js';
import type { ParameterTable } from '../../module/parameters.js';
import { locatingErrors, refuse, type Warn } from '../../../base/problems/problems.js';
import { kindOf, type Entry } from '../entry.js';
import { idleOptions } from '../idle-options.js';
import { wholeNumber, type RunOptions } from '../run-options.js';
import { Assignment } from './assignment.js';
import { ConfiguredModule, type Place, type StreamSource } from './configured-module.js';
import { EntryIndex, type Matches } from './entry-index.js';
import type { KeyUsage } from './key-usage.js';
import { ModuleScope } from './module-scope.js';

/** Gives what is derived from the entries that match the module with that index and path. */
type ByModule<Result> = (index: number, path: string) => Result;

interface ModuleType {
  readonly assignment: ByModule<Assignment>;
  readonly streams: ByModule<StreamSource>;
}

/** Creates the modules of one run. Each gets its parameters at once, so the order of creation is that of the draws. */
export class ModuleTree {
  private readonly parameters: EntryIndex;
  private readonly mappings: EntryIndex;
  private readonly mappingNames: string[];
  private readonly types = new Map<ParameterTable, ModuleType>();

  constructor(
    entries: readonly Entry[],
    private readonly options: RunOptions,
    private readonly usage: KeyUsage,
    private readonly warn: Warn,
  ) {
    const parameters = entries.filter(({ key }) => kindOf(key) === 'parameter');
    const mappings = entries.filter(({ key }) => /\.rng-\d+$/.test(key));
    idleOptions(entries, options).forEach(warn);
    usage.noteEntries(parameters);
    usage.noteMappings(mappings);
    this.parameters = new EntryIndex(parameters);
    this.mappings = new EntryIndex(mappings);
    this.mappingNames = [...new Set(mappings.map(({ key }) => key.slice(key.lastIndexOf('.') + 1)))];
  }

  /** A table must always be used at the same place in the tree, apart from the index. */
  create(place: Place, table: ParameterTable): ConfiguredModule {
    const { parent, name, index } = place;
    const path = `${parent ? `${parent.path}.` : ''}${name}${index === undefined ? '' : `[${index}]`}`;
    const indexInPath = index ?? parent?.index ?? parent?.parent?.index ?? 0;
    const type = this.types.get(table) ?? this.addType(path, table);
    if (index === 0) this.usage.noteVector(name, place.vectorSize ?? 1);

    const assignment = type.assignment(indexInPath, path);
    const module = new ConfiguredModule(place, path, assignment, type.streams(indexInPath, path));
    module.values = assignment.valuesFor(path, (fixed) => new ModuleScope(module, fixed));
    return module;
  }

  private addType(path: string, table: ParameterTable): ModuleType {
    this.usage.noteModule(path, table);
    const type: ModuleType = {
      assignment: derived(
        this.parameters.matcher(path, Object.keys(table)),
        (matches) => new Assignment(table, matches, this.usage, this.warn),
      ),
      streams: derived(this.mappings.matcher(path, this.mappingNames), (matches) => this.streamsFor(matches)),
    };
    this.types.set(table, type);
    return type;
  }

  private streamsFor(matches: Matches): StreamSource {
    const globals = new Map([...matches].map(([name, [entry]]) => [name, this.globalStream(entry as Entry)]));
    return (path, local) => {
      if (!(local >= 0)) refuse(`there is no random stream ${local}`);
      return this.options.streams.streamOf(path, local, globals.get(`rng-${local}`) ?? local);
    };
  }

  private globalStream({ key, value, location }: Entry): number {
    const global = locatingErrors(location, () => wholeNumber(value), `${key}: `);
    const { streamCount } = this.options;
    if (global >= 0 && global <= streamCount) return global;
    return refuse(
      `${key} names stream ${global}, but num-rngs is ${streamCount}`,
      'Raise num-rngs.',
      location,
    );
  }
}

function derived<Result>(matcher: ByModule<Matches>, derive: (matches: Matches) => Result): ByModule<Result> {
  const known = new Map<Matches, Result>();
  return (index, path) => getOrCreate(known, matcher(index, path), derive);
}
