import type { Definition } from '../module/definition.js';
import type { Catalog } from '../network/catalog.js';
import { DataFiles } from '../network/data-files.js';
import { chooseFixes, fixesOf } from '../network/fixes.js';
import { filesIn } from '../network/in-memory.js';
import { suggestOneOf } from '../text/nearest.js';
import { refuse } from '../text/problems.js';
import { isAbout, knownProperties } from '../verify/applicable.js';
import type { Property } from '../verify/property.js';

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
  readonly catalog: Catalog;
  readonly files: DataFiles;
}

export function subjectOf(
  request: SubjectRequest,
  catalog: Catalog,
  more: readonly Property[] = [],
): Subject {
  const { module, only, fixes = '' } = request;
  const names = catalog.all.map(({ name }) => name);
  const definition =
    catalog.lookUp(module) ??
    refuse(
      `there is no module called "${module}"`,
      `${suggestOneOf(module, names)} For your own, give its path.`,
    );
  chooseFixes(fixes, fixesOf(catalog.all));
  const all = [...knownProperties(catalog), ...more].filter((property) => isAbout(property, definition));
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
  return { ...request, definition, properties, catalog, files: new DataFiles(filesIn({})) };
}
