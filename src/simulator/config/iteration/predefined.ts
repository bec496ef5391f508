// The variables that OMNeT++ defines for each run.

/** When and by which process a study was started. Its runs all see this one, wherever and whenever they run. */
export interface Launch {
  /** As `20120131-17:45:59`, in local time. */
  readonly datetime: string;
  readonly processId: number;
}

export function launchAt(milliseconds: number, processId: number): Launch {
  const date = new Date(milliseconds);
  const local = new Date(milliseconds - date.getTimezoneOffset() * 60_000).toISOString();
  return { datetime: local.slice(0, 19).replaceAll('-', '').replace('T', '-'), processId };
}

export const thisLaunch = (): Launch => launchAt(performance.timeOrigin, process.pid);

export interface RunFacts extends Launch {
  readonly configName: string;
  readonly iniFile: string;
  readonly runNumber: number;
  readonly repetition: number;
  /** As `$rate=5`, the repetition last. */
  readonly assignments: readonly string[];
}

interface Predefined {
  /** The option that gives the variable another text. */
  readonly option?: string;
  /** A study may have a variable of its own with this name. */
  readonly yields?: true;
  readonly text: (run: RunFacts) => string | number;
}

const iterationVariables = ({ assignments }: RunFacts): string => assignments.slice(0, -1).join(', ');

export const PREDEFINED: ReadonlyMap<string, Predefined> = new Map<string, Predefined>([
  ['configname', { text: (run) => run.configName }],
  ['runnumber', { text: (run) => run.runNumber }],
  ['repetition', { text: (run) => run.repetition }],
  ['seedset', { option: 'seed-set', text: (run) => run.runNumber }],
  ['network', { text: () => 'SN' }],
  ['inifile', { text: (run) => run.iniFile }],
  ['datetime', { text: (run) => run.datetime }],
  ['processid', { text: (run) => run.processId }],
  ['runid', { text: (run) => [run.configName, run.runNumber, run.datetime, run.processId].join('-') }],
  ['iterationvars', { text: iterationVariables }],
  ['iterationvars2', { yields: true, text: (run) => run.assignments.join(', ') }],
  ['resultdir', { option: 'result-dir', yields: true, text: () => 'results' }],
  ['experiment', { option: 'experiment-label', yields: true, text: (run) => run.configName }],
  ['measurement', { option: 'measurement-label', yields: true, text: iterationVariables }],
  ['replication', { option: 'replication-label', yields: true, text: (run) => `#${run.repetition}` }],
]);

export function isReserved(name: string): boolean {
  return PREDEFINED.has(name) && !PREDEFINED.get(name)?.yields;
}
