import * as shipped from '../../machines/index.js';
import type { Definition, Kind } from '../module/definition.js';
import { suggestOneOf } from '../text/nearest.js';
import { refuse, type Location, type Warn } from '../text/problems.js';

export const SHIPPED_MODULES: readonly Definition[] = Object.values(shipped);

export const KIND_NAMES: Readonly<Record<Kind, string>> = {
  channel: 'channel',
  process: 'physical process',
  mobility: 'mobility manager',
  resources: 'resource manager',
  sensors: 'sensor manager',
  radio: 'radio',
  mac: 'MAC',
  routing: 'routing protocol',
  application: 'application',
};

/** The modules that a scenario can name. */
export class Catalog {
  private readonly byName: ReadonlyMap<string, Definition>;

  /** `added` are known by their keys, and take the place of shipped modules of those names. */
  constructor(added: ReadonlyMap<string, Definition> = new Map()) {
    this.byName = new Map([...SHIPPED_MODULES.map((module) => [module.name, module] as const), ...added]);
  }

  get all(): Definition[] {
    return [...this.byName.values()];
  }

  find(kind: Kind, name: string, location: Location | undefined, warn: Warn): Definition {
    const found = this.byName.get(name) ?? this.inOtherCase(name, location, warn);
    if (found?.kind === kind) return found;

    const choices = [...this.byName].filter(([, module]) => module.kind === kind).map(([known]) => known);
    const cause = found
      ? `${name} is a module of the kind "${KIND_NAMES[found.kind]}", not "${KIND_NAMES[kind]}"`
      : `there is no ${KIND_NAMES[kind]} called "${name}"`;
    return refuse(cause, suggestOneOf(name, choices), location);
  }

  /** Castalia's manual spells several names in a way that Castalia itself refuses. */
  private inOtherCase(name: string, location: Location | undefined, warn: Warn): Definition | undefined {
    const found = this.all.find((module) => module.name.toLowerCase() === name.toLowerCase());
    if (found) warn({ location, cause: `"${name}" is read as ${found.name}`, fix: `Write "${found.name}".` });
    return found;
  }
}
