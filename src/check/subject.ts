import type fc from 'fast-check';
import { scenariosFor } from './search/generators/index.js';
import type { Scenario } from './scenario.js';
import type { Definition } from '../simulator/module/definition.js';
import type { Catalog } from '../catalog/catalog.js';
import { DataFiles } from '../simulator/network/data-files.js';
import { chooseFixes, fixesOf } from '../simulator/network/fixes.js';
import { filesIn } from '../simulator/network/in-memory.js';
import { suggestOneOf } from '../base/problems/nearest.js';
import { refuse } from '../base/problems/problems.js';
import { isAbout, knownProperties } from '../catalog/properties.js';
import { checkedAssumptions, type Assumptions } from '../monitor/assumptions.js';
import type { Property } from '../monitor/property.js';

/** Plain data, so that a worker can make the same subject of it. */
export interface SubjectRequest {
  /** As an ini file names it. */
  readonly module: string;
  readonly fixes?: string | undefined;
  /** Only the properties of these names. */
  readonly only?: readonly string[] | undefined;
}

/** A module under test, with the properties that it is held to. */
export interface Subject extends SubjectRequest {
  readonly definition: Definition;
  readonly properties: readonly Property[];
  readonly assumptions: Assumptions | undefined;
  readonly scenarios: fc.Arbitrary<Scenario>;
  readonly catalog: Catalog;
  readonly files: DataFiles;
}

/** What a module's file can export beside it. A test hands these over itself. */
export interface Extras {
  /** Checked besides the shipped ones. */
  readonly properties?: readonly Property[];
  readonly assumptions?: Assumptions;
}

export function subjectOf(request: SubjectRequest, catalog: Catalog, extras: Extras = {}): Subject {
  const { module, only, fixes = '' } = request;
  const names = catalog.all.map(({ name }) => name);
  const definition =
    catalog.lookUp(module) ??
    refuse(
      `there is no module called "${module}"`,
      `${suggestOneOf(module, names)} For your own, give its path.`,
    );
  chooseFixes(fixes, fixesOf(catalog.all));
  const all = [...knownProperties(catalog), ...(extras.properties ?? [])].filter((property) =>
    isAbout(property, definition),
  );
  const unknown = only?.find((wanted) => !all.some(({ name }) => name === wanted));
  if (unknown !== undefined)
    refuse(
      `${definition.name} has no property ${unknown}`,
      suggestOneOf(
        unknown,
        all.map(({ name }) => name),
      ),
    );
  // Other modules of the same kind are only scenery.
  const properties = all
    .filter(({ name }) => only?.includes(name) ?? true)
    .map((property): Property => ({
      ...property,
      appliesTo: (view, network) => view.name === definition.name && property.appliesTo(view, network),
    }));
  const file = catalog.loaded.find((loaded) => loaded.definition === definition);
  const given = extras.assumptions ?? file?.assumptions;
  const assumptions =
    given === undefined ? undefined : checkedAssumptions(given, definition, file?.lineWith('assumptions'));
  const scenarios = scenariosFor(module, definition, assumptions);
  return {
    ...request,
    definition,
    properties,
    assumptions,
    scenarios,
    catalog,
    files: new DataFiles(filesIn({})),
  };
}
