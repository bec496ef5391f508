import { entryFor, type RunPlan } from '../../simulator/config/entry.js';
import type { PlannedRun } from '../../study/request.js';

/** As in OMNeT++, a limit of 0 is none. */
function lacks(option: string, { entries }: RunPlan): boolean {
  return /^[0.]*\s*[a-z]*$/.test(entryFor(entries, option)?.value ?? '');
}

/** Nothing if every run has a limit. */
export function noteOnMissingLimits(runs: readonly PlannedRun[]): string | undefined {
  const open = runs.filter(({ plan }) => lacks('sim-time-limit', plan));
  if (open.length === 0) return undefined;
  const which =
    open.length === runs.length
      ? `There is no sim-time-limit, so ${runs.length === 1 ? 'the' : 'each'} run`
      : `There is no sim-time-limit in ${open.length} of the ${runs.length} runs, so such a run`;
  const where = open[0]?.plan.sections?.limiting('sim-time-limit');
  const remedy = where
    ? `use the limit in ${where}, which -c can choose.`
    : 'add a line such as: sim-time-limit = 100s';
  return open.some(({ plan }) => lacks('cpu-time-limit', plan))
    ? `${which} goes on until no event is left, which may be never. To end it, ${remedy}`
    : `${which} goes on until cpu-time-limit, or until no event is left.`;
}

/** Progress where no share is known. `seconds` are the simulated times of the runs under way that have no limit. */
export function describeOpenEnded(
  seconds: readonly number[],
  ended: number,
  total: number,
): string | undefined {
  if (seconds.length === 0) return undefined;
  const reached = `${seconds.map((each) => Number(each.toPrecision(4))).join(', ')} s of simulated time, with no time limit`;
  return total === 1 ? reached : `${ended} of ${total} runs, and ${reached}`;
}
