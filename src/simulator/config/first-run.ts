import type { ReadTextFile } from '../../base/files/text-file.js';
import type { Warn } from '../../base/problems/problems.js';
import type { RunPlan } from './entry.js';
import { planScriptStudy } from './script/plan.js';

export const INI_FILE = 'omnetpp.ini';

/** The first run of the section [General] of `omnetpp.ini`. */
export function firstRun(read: ReadTextFile, warn: Warn): RunPlan {
  const [combination] = planScriptStudy(
    { iniFile: INI_FILE, selection: 'General', repetitions: 1 },
    read,
    warn,
  );
  return combination?.runs[0] as RunPlan;
}
