// The child process of one trial. It runs the quick tests, with the mutant in memory, and reports to its parent.
import { once } from 'node:events';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Plugin, ViteUserConfig } from 'vitest/config';
import { BaseSequencer, createVitest, type Reporter, type TestSpecification } from 'vitest/node';
import { mutate, type Mutant } from './mutant.js';
import { fromRoot } from './selection.js';
import type { Order, Report } from './trial.js';

const [{ tests, mutant, cache }] = (await once(process, 'message')) as [Order];
const report = (message: Report): void => void process.send?.(message);
let isApplied = false;

function applying(mutant: Mutant): Plugin {
  const isMutated = (id: string): boolean => fromRoot(id) === mutant.file;
  return {
    name: 'mutant',
    enforce: 'pre',
    transform(source, id) {
      if (!isMutated(id)) return undefined;
      const code = mutate(source, mutant);
      isApplied = true;
      return { code, map: null };
    },
    configureVitest({ experimental_defineCacheKeyGenerator: defineCacheKey }) {
      defineCacheKey(({ id }) => (isMutated(id) ? false : undefined));
    },
  };
}

class InGivenOrder extends BaseSequencer {
  override sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const place = ({ moduleId }: TestSpecification): number => tests.indexOf(fromRoot(moduleId));
    return Promise.resolve(files.toSorted((one, other) => place(one) - place(other)));
  }
}

function conclude(failure?: string): void {
  const isLoaded = vitest.projects
    .flatMap(({ vite }) => Object.values(vite.environments))
    .some(({ moduleGraph }) =>
      [...moduleGraph.fileToModulesMap.keys()].map(fromRoot).includes(mutant?.file ?? ''),
    );
  report({ type: 'ended', failure, isLoaded, isApplied });
}

const reporter: Reporter = {
  onTestModuleQueued: ({ moduleId }) => report({ type: 'began', test: fromRoot(moduleId) }),
  onTestCaseResult(test) {
    if (test.result().state === 'failed') conclude(`${fromRoot(test.module.moduleId)} > ${test.fullName}`);
  },
  onTestModuleEnd(module) {
    if (!module.ok()) conclude(`${fromRoot(module.moduleId)}: ${module.errors()[0]?.message ?? 'failed'}`);
  },
  onTestRunEnd: (modules, [error]) => conclude(modules.length > 0 ? error?.message : 'no test was found'),
};

const { default: config } = (await import(pathToFileURL(resolve('vitest.config.js')).href)) as {
  default: ViteUserConfig;
};
const quick = (config.test?.projects as ViteUserConfig[]).find(({ test }) => test?.name === 'quick');

// A project takes no plugin from its caller, so the quick one is made the root.
const vitest = await createVitest(
  'test',
  { config: false, watch: false },
  {
    ...config,
    plugins: [...(config.plugins ?? []), mutant ? applying(mutant) : { name: 'mutant' }],
    test: {
      ...config.test,
      ...quick?.test,
      projects: undefined,
      bail: 1,
      maxWorkers: 1,
      cache: false,
      update: 'none',
      reporters: [reporter],
      sequence: { sequencer: InGivenOrder },
      experimental: { fsModuleCache: true, fsModuleCachePath: cache },
    },
  },
);
await vitest.start([...tests]);
