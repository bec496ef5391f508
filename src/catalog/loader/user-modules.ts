// Finds the module behind a name that is a path, or an installed package.
import { createRequire } from 'node:module';
import { relative, resolve } from 'node:path';
import type { Definition } from '../../simulator/module/definition.js';
import { Catalog, type LoadedModule } from '../catalog.js';
import { eventlessFaults } from '../../simulator/statechart/analysis.js';
import { withSlashes } from '../../base/format/paths.js';
import { refuse, type Location } from '../../base/problems/problems.js';
import { filesUnder, type ReadTextFile } from '../../base/files/text-file.js';
import { UserFiles } from './user-files.js';

/** Workers and a cluster's tasks load what has been checked already, and so leave out the check of types. */
export function catalogWithUserModules(
  read: ReadTextFile = filesUnder('.'),
  checkTypes = true,
  directory = '.',
): Catalog {
  const files = new UserFiles(read, checkTypes, directory);
  return new Catalog(new Map(), (name, namedAt): LoadedModule | undefined => {
    const path = isPath(name) ? resolve(directory, withSlashes(name)) : entryOfPackage(name, directory);
    if (path === undefined) return undefined;
    const file = relative(directory, path);
    const exported = files.exportsOf(path, namedAt);
    const lineWith = (word: string): Location => ({
      file,
      line:
        read(file)
          .text.split('\n')
          .findIndex((line) => new RegExp(`\\b${word}\\b`).test(line)) + 1 || 1,
    });

    const definitions = isDefinition(exported.default)
      ? [exported.default]
      : Object.values(exported).filter(isDefinition);
    if (definitions[0] === undefined || definitions.length > 1) {
      refuse(
        `it exports ${definitions.length > 1 ? 'several modules, and none as its default' : 'no module'}`,
        'End it with a line such as: export default defineMac({ ...declaration, machine });',
        lineWith('export'),
      );
    }
    const [fault] = eventlessFaults(definitions[0].machine);
    if (fault !== undefined)
      refuse(
        fault,
        'Wait for an event there, or put a state in between.',
        lineWith(`${/\w+(?= )/.exec(fault)?.[0] ?? ''}(?=: {)`),
      );
    return { definition: definitions[0], path, exported, lineWith };
  });
}

function isPath(name: string): boolean {
  return /^\.{0,2}[\\/]|^[a-z]:[\\/]|\.[cm]?[jt]s$/i.test(name);
}

function entryOfPackage(name: string, directory: string): string | undefined {
  try {
    const entry = createRequire(resolve(directory, 'omnetpp.ini')).resolve(name);
    // One of Node's own modules resolves to its bare name.
    return entry === name ? undefined : entry;
  } catch {
    return undefined;
  }
}

function isDefinition(value: unknown): value is Definition {
  return (
    typeof value === 'object' &&
    value !== null &&
    ['kind', 'name', 'machine', 'parameters'].every((key) => key in value)
  );
}
