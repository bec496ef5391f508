// Ends a user's code that does not return, in the thread in which it runs.
import { createRequire } from 'node:module';
import { createContext, Script, type Context } from 'node:vm';
import { refuse } from '../../base/problems/problems.js';
import { Overrun, type Watchdog } from '../../simulator/kernel/watchdog.js';

const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;
/** Even on a crowded machine, a loop gets more of a core than this. */
const IDLE_SHARE = 0.02;

let stage: { readonly script: Script; readonly context: Context } | undefined;
let isWatching = false;

/** Somebody may be stepping through the code, and takes their time. */
export function isDebugged(): boolean {
  const load = createRequire(import.meta.url);
  return (
    process.features.inspector &&
    (load('node:inspector') as typeof import('node:inspector')).url() !== undefined
  );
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
  const problem = {
    cause: `it had not returned after ${Number(seconds.toPrecision(2))} s of real time`,
    fix: 'Look for a loop that never ends, in the module or in a property. If it does need so long, raise the environment variable PIRENE_MAX_EVENT_SECONDS, and any cpu-time-limit.',
  };
  return new Overrun(problem, (user + system) / 1e6 < IDLE_SHARE * seconds);
}

/** Returns what allows it again. */
function forbidExit(): () => void {
  const own = Object.getOwnPropertyDescriptor(process, 'exit') as PropertyDescriptor;
  process.exit = () =>
    refuse('it called process.exit, which would end all runs', 'To make a run fail, throw an Error.');
  return () => Object.defineProperty(process, 'exit', own);
}
