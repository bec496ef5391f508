// Runs a user's files. Their imports of `pirene` and `xstate` get the very copies that the simulator uses.
import { statSync } from 'node:fs';
import { createRequire, type SourceMapping } from 'node:module';
import { dirname, relative, resolve } from 'node:path';
import { compileFunction } from 'node:vm';
import * as xstate from 'xstate';
import * as machines from '../../../machines/index.js';
import * as moduleApi from '../../simulator/module/index.js';
import { InputError, problemOf, traceableTo, type Location } from '../../base/problems/problems.js';
import type { ReadTextFile } from '../../base/files/text-file.js';
import * as forms from '../../monitor/index.js';
import { eventSeconds } from '../../simulator/kernel/watchdog.js';
import { compile } from './compiler.js';
import { watchdog } from './watchdog.js';

export type Exports = Readonly<Record<string, unknown>>;

/** Plain copies, because a bundle's namespace has a getter in front of each name. */
function provided(name: string): object | undefined {
  const known = {
    xstate,
    pirene: moduleApi,
    'pirene/module': moduleApi,
    'pirene/machines': machines,
    'pirene/properties': forms,
  };
  return Object.hasOwn(known, name) ? { ...known[name as keyof typeof known] } : undefined;
}

export class UserFiles {
  private readonly modules = new Map<string, { exports: Exports }>();

  constructor(
    private readonly read: ReadTextFile,
    private readonly checkTypes: boolean,
    private readonly directory: string,
  ) {}

  exportsOf(file: string, namedAt?: Location): Exports {
    const path = resolve(file);
    const known = this.modules.get(path);
    if (known) return known.exports;

    const name = relative(this.directory, path);
    const { code, map } = compile(path, this.read(name, namedAt).text, this.checkTypes);
    traceableTo(path, (line, column) => ({
      file: name,
      line: ((map.findEntry(line - 1, column - 1) as Partial<SourceMapping>).originalLine ?? 0) + 1,
    }));
    const module = { exports: {} };
    this.modules.set(path, module);
    try {
      const body = compileFunction(code, ['module', 'exports', 'require'], { filename: path }) as (
        ...args: unknown[]
      ) => void;
      watchdog(
        () => body(module, module.exports, (specifier: string) => this.imported(specifier, path)),
        eventSeconds(),
      );
    } catch (error) {
      this.modules.delete(path);
      const { cause, fix, location = { file: name } } = problemOf(error);
      throw new InputError({ cause: cause.replace(/\nRequire stack:.*/s, ''), fix, location });
    }
    return module.exports;
  }

  private imported(specifier: string, importer: string): unknown {
    const path = resolve(dirname(importer), specifier);
    const candidates = [path.replace(/\.js$/, '.ts'), `${path}.ts`, `${path}.js`, `${path}/index.ts`, path];
    const own =
      specifier.startsWith('.') && candidates.find((file) => /\.[cm]?[jt]s$/.test(file) && isFile(file));
    return own ? this.exportsOf(own) : (provided(specifier) ?? createRequire(importer)(specifier));
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
