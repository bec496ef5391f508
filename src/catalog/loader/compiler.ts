// A user's TypeScript, checked against Pirene's own types and turned into CommonJS. No tsconfig is read.
import { createRequire, SourceMap, type SourceMapPayload } from 'node:module';
import { dirname, relative } from 'node:path';
import type { CreateOptions, Service, TSError } from 'ts-node';
import type { flattenDiagnosticMessageText } from 'typescript';
import { packageFile } from '../../base/files/package-files.js';
import { refuse } from '../../base/problems/problems.js';

// These take half a second to load, which only a study with a module of its own should pay.
const load = createRequire(import.meta.url);
const services = new Map<boolean, Service>();
const LONGEST_MESSAGE = 400;

export interface Compiled {
  readonly code: string;
  readonly map: SourceMap;
}

export function compile(path: string, source: string, checkTypes: boolean): Compiled {
  try {
    const output = serviceFor(checkTypes && !/\.[cm]?js$/.test(path)).compile(
      source,
      path.replace(/\.[cm]([jt]s)$/, '.$1'),
    );
    const [code = '', map = ''] = output.split(/\/\/# sourceMappingURL=data:.*base64,/);
    return {
      code,
      map: new SourceMap(JSON.parse(Buffer.from(map, 'base64').toString()) as SourceMapPayload),
    };
  } catch (error) {
    const [first, ...others] = (error as Partial<TSError>).diagnostics ?? [];
    if (!first) throw error;
    const typescript = load('typescript') as {
      flattenDiagnosticMessageText: typeof flattenDiagnosticMessageText;
    };
    const message = typescript.flattenDiagnosticMessageText(first.messageText, '\n').split('\n');
    return refuse(
      [...new Set([message[0], message.at(-1)])].map((line = '') => shortened(line.trim())).join('\n  '),
      others.length > 0 ? `Mend this first; ${others.length} more may follow from it.` : undefined,
      {
        file: relative('.', path),
        line: (first.file?.getLineAndCharacterOfPosition(first.start ?? 0).line ?? 0) + 1,
      },
    );
  }
}

/** xstate's types fill a screen when they are spelt out. */
function shortened(message: string): string {
  return message.replace(/'([^']{60})[^']{20,}'/g, "'$1…'").slice(0, LONGEST_MESSAGE);
}

/** ts-node would rewrite every stack trace of the process, and our own mapping would then apply twice. */
function createService(options: CreateOptions): Service {
  const ownFormatter = Object.getOwnPropertyDescriptor(Error, 'prepareStackTrace');
  const service = (load('ts-node') as typeof import('ts-node')).create(options);
  Object.defineProperty(Error, 'prepareStackTrace', ownFormatter ?? { value: undefined });
  return service;
}

function serviceFor(checkTypes: boolean): Service {
  const types = (...path: string[]): string[] => [packageFile('dist', 'lib', ...path)];
  const service =
    services.get(checkTypes) ??
    createService({
      skipProject: true,
      skipIgnore: true,
      transpileOnly: !checkTypes,
      compiler: load.resolve('typescript'),
      compilerOptions: {
        module: 'commonjs',
        moduleResolution: 'node10',
        target: 'es2022',
        lib: ['es2023', 'dom'],
        types: [],
        strict: true,
        skipLibCheck: true,
        esModuleInterop: true,
        allowJs: !checkTypes,
        paths: {
          pirene: types('src', 'simulator', 'module', 'index.d.ts'),
          'pirene/module': types('src', 'simulator', 'module', 'index.d.ts'),
          'pirene/properties': types('src', 'monitor', 'index.d.ts'),
          'pirene/machines': types('machines', 'index.d.ts'),
          xstate: [dirname(load.resolve('xstate/package.json'))],
        },
      },
    });
  services.set(checkTypes, service);
  return service;
}
