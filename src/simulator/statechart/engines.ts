import { getOrCreate } from '../../base/get-or-create.js';
import type { Warn } from '../../base/problems/problems.js';
import type { Chart, ChartOptions, Machine } from './chart.js';
import { CompiledChart } from './compiled/compiled-chart.js';
import { uncompilableFeature } from './compiled/coverage.js';
import { Tables } from './compiled/tables.js';
import { StockChart, withStepLimit } from './stock-chart.js';
import { watched, type ImplementationWatcher } from './watched.js';

export const ENGINE_NAMES = ['compiled', 'xstate'] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];

/** Makes a running instance of a machine. */
export type Engine = (machine: Machine, options: ChartOptions) => Chart;

export function engineNamed(name: EngineName, warn: Warn, watcher?: ImplementationWatcher): Engine {
  const engine = name === 'xstate' ? stockEngine : compiledEngine(warn);
  if (!watcher) return engine;
  const watchedCopy = getOrCreate(watchedCopies, watcher, () =>
    oncePerMachine((machine) => watched(machine, watcher)),
  );
  return (machine, options) => engine(watchedCopy(machine), options);
}

const watchedCopies = new WeakMap<ImplementationWatcher, (machine: Machine) => Machine>();

function compiledEngine(warn: Warn): Engine {
  return (machine, options) => {
    const compiled = options.needsActor ?? compile(machine);
    if (compiled instanceof Tables) return new CompiledChart(compiled, options);
    warn({ cause: `${machine.id} uses ${compiled}, so it runs on a stock xstate actor, which is slower` });
    return stockEngine(machine, options);
  };
}

const compile = oncePerMachine((machine) => uncompilableFeature(machine) ?? new Tables(machine));
const limited = oncePerMachine(withStepLimit);

function stockEngine(machine: Machine, options: ChartOptions): Chart {
  return new StockChart(limited(machine), options);
}

function oncePerMachine<Result>(derive: (machine: Machine) => Result): (machine: Machine) => Result {
  const known = new WeakMap<Machine, Result>();
  return (machine) => getOrCreate(known, machine, derive);
}
