import * as shipped from '../../machines/index.js';
import type { Definition, Kind } from '../simulator/module/definition.js';
import { KIND_NAMES } from '../simulator/network/kinds.js';
import type { ModuleLookup, ModuleSource } from '../simulator/network/module-lookup.js';
import { suggestOneOf } from '../base/problems/nearest.js';
import { packageFile } from '../base/files/package-files.js';
import { refuse, type Location, type Warn } from '../base/problems/problems.js';
import type { Watchdog } from '../simulator/kernel/watchdog.js';
import { watchdog } from './loader/watchdog.js';

export const SHIPPED_MODULES: readonly Definition[] = Object.values(shipped);

/** A module from a user's file or package. */
export interface LoadedModule extends ModuleSource {
  readonly definition: Definition;
  /** All that the file exports, such as `properties`. */
  readonly exported: Readonly<Record<string, unknown>>;
}

/** Nothing if the name is neither a path nor an installed package. */
export type LoadModule = (name: string, namedAt: Location | undefined) => LoadedModule | undefined;

function howToWriteOne(): string {
  const guide = packageFile('docs', 'writing-a-protocol.md');
  return `A C++ module must be written anew, in one TypeScript file: see \`pirene new --help\` and ${guide}`;
}

/** The shipped modules, and those of the user's. */
export class Catalog implements ModuleLookup {
  readonly loaded: LoadedModule[] = [];
  private readonly byName: Map<string, Definition>;

  /** `added` are known by their keys, and take the place of shipped modules of those names. */
  constructor(
    added: ReadonlyMap<string, Definition> = new Map(),
    private readonly load?: LoadModule,
  ) {
    this.byName = new Map([...SHIPPED_MODULES.map((module) => [module.name, module] as const), ...added]);
  }

  get all(): Definition[] {
    return [...this.byName.values()];
  }

  get watchdog(): Watchdog | undefined {
    return this.loaded.length > 0 ? watchdog : undefined;
  }

  /** A shipped module in any letter case, or a user's. */
  lookUp(name: string, namedAt?: Location): Definition | undefined {
    const known =
      this.byName.get(name) ??
      SHIPPED_MODULES.find((module) => module.name.toLowerCase() === name.toLowerCase());
    const loaded = known ? undefined : this.load?.(name, namedAt);
    if (!loaded) return known;
    this.loaded.push(loaded);
    this.byName.set(name, loaded.definition);
    return loaded.definition;
  }

  sourceOf(definition: Definition): LoadedModule | undefined {
    return this.loaded.find((loaded) => loaded.definition === definition);
  }

  find(kind: Kind, name: string, location: Location | undefined, warn: Warn): Definition {
    const found = this.lookUp(name, location);
    // Castalia's manual spells several names in a way that Castalia itself refuses.
    if (found && !this.byName.has(name))
      warn({ location, cause: `"${name}" is read as ${found.name}`, fix: `Write "${found.name}".` });
    if (found?.kind === kind) return found;

    const choices = [...this.byName].filter(([, module]) => module.kind === kind).map(([known]) => known);
    const cause = found
      ? `${name} is a module of the kind "${KIND_NAMES[found.kind]}", not "${KIND_NAMES[kind]}"`
      : `there is no ${KIND_NAMES[kind]} called "${name}"`;
    return refuse(cause, `${suggestOneOf(name, choices)}${found ? '' : `\n  ${howToWriteOne()}`}`, location);
  }
}
