// Runs from a text instead of a file, for tests and searches.
import { planScriptStudy } from '../config/script/plan.js';
import type { RunPlan } from '../config/entry.js';
import { studyFiles } from '../../base/files/study-files.js';
import type { ReadTextFile } from '../../base/files/text-file.js';
import { SILENT, type Warn } from '../../base/problems/problems.js';

export const INI_FILE = 'omnetpp.ini';

/** Gives these texts by their paths. Everything else comes from the disk, Pirene's own `Parameters/` included. */
export function filesIn(texts: Readonly<Record<string, string>>): ReadTextFile {
  const onDisk = studyFiles('.', SILENT);
  const cached = new Map(Object.entries(texts).map(([name, text]) => [name, { name, text }]));
  return (path, namedAt) => cached.get(path) ?? onDisk(path, namedAt);
}

/** The first run of the section [General] of `omnetpp.ini`. */
export function firstRun(read: ReadTextFile, warn: Warn): RunPlan {
  const [combination] = planScriptStudy(
    { iniFile: INI_FILE, selection: 'General', repetitions: 1 },
    read,
    warn,
  );
  return combination?.runs[0] as RunPlan;
}
