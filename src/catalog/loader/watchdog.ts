// Ends a user's code that does not return, in the thread in which it runs.
import { createRequire } from 'node:module';
import { createContext, Script, type Context } from 'node:vm';
import { refuse } from '../../base/problems/problems.js';
import { Overrun, type Watchdog } from '../../simulator/kernel/watchdog.js';

const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;
/** Even on a crowded machine, a loop gets more of a core than this. */
const IDLE_SHARE = 0.02;

let stage: { readonly script: Script; readonly context: Context } | undefined;
let inspector: typeof import('node:inspector') | undefined;
let isWatching = false;

/** Somebody may be stepping through the code, and takes their time. */
export function isDebugged(): boolean {
  if (!process.features.inspector) return false;
  inspector ??= createRequire(import.meta.url)('node:inspector') as typeof import('node:inspector');
  return inspector.url() !== undefined;
}

export const watchdog: Watchdog = <Result>(work: () => Result, seconds: number): Result => {
  if (isWatching) return work();
  const { script, context } = (stage ??= { script: new Script('work()'), context: createContext() });
  const timeout = isDebugged() ? undefined : Math.min(Math.ceil(1000 * seconds), LONGEST_TIMEOUT_MS);
  const cpuBefore = process.cpuUsage();
  const restoreExit = forbidExit();
  [isWatching, context.work] = [true, work];
  try {
    return script.runInContext(context, { timeout, displayErrors: false }) as Result;
  } catch (error) {
    const code = (error as NodeJS.ErrnoException | undefined)?.code;
    if (code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw overrunAfter(seconds, process.cpuUsage(cpuBefore));
  } finally {
    [isWatching, context.work] = [false, undefined];
    restoreExit();
  }
};

function overrunAfter(seconds: number, { user, system }: NodeJS.CpuUsage): Overrun {
  const idle = (user + system) / 1e6 < IDLE_SHARE * seconds;
  const advice = idle
    ? 'Nothing was computed in that time: the code waits for something, or the process was suspended.'
    : 'Look for a loop that never ends, in the module or in a property.';
  const problem = {
    cause: `it had not returned after ${Number(seconds.toPrecision(2))} s of real time`,
    fix: `${advice} If it does need so long, raise the environment variable PIRENE_MAX_EVENT_SECONDS, and any cpu-time-limit.`,
  };
  return new Overrun(problem, idle);
}

/** Returns what allows it again. */
function forbidExit(): () => void {
  const own = Object.getOwnPropertyDescriptor(process, 'exit') as PropertyDescriptor;
  process.exit = () =>
    refuse('it called process.exit, which would end all runs', 'To make a run fail, throw an Error.');
  return () => Object.defineProperty(process, 'exit', own);
}
