// Turns the flags of OMNeT++'s own command line into runs.
import { locatingErrors, refuse, type Warn } from '../../../base/problems/problems.js';
import type { ReadTextFile } from '../../../base/files/text-file.js';
import { entryFor, kindOf, placeOf, type Entry, type RunPlan } from '../entry.js';
import { withDistinctLabels } from '../iteration/labels.js';
import { thisLaunch } from '../iteration/predefined.js';
import { expandRuns } from '../iteration/runs.js';
import { checkOptionName } from '../option-names.js';
import { SectionSearch } from '../other-sections.js';
import { unquoted } from '../run-options.js';
import { searchOrder } from './inheritance.js';
import { readSections, type Sections } from './sections.js';

const ONLY_IN_GENERAL = ['ned-path', 'cmdenv-interactive', 'cmdenv-config-name', 'cmdenv-runs-to-execute'];

export class DirectStudy {
  private readonly sections: Sections;

  /** `options` come from the command line, and so before all entries of the files. */
  constructor(
    private readonly iniFiles: readonly string[],
    private readonly options: readonly Entry[],
    read: ReadTextFile,
    private readonly warn: Warn,
    private readonly launch = thisLaunch(),
  ) {
    this.sections = readSections(iniFiles, read, warn);
    for (const option of options) {
      if (kindOf(option.key) === 'parameter')
        refuse(`--${option.key} is no option`, 'Set it in the ini file.');
      checkOptionName(option);
    }
    for (const [name, entries] of this.sections) {
      entries.forEach(checkOptionName);
      const misplaced = entries.find(({ key }) => name !== 'General' && ONLY_IN_GENERAL.includes(key));
      if (misplaced) refuse(`${misplaced.key} belongs in [General]`, 'Move it there.', misplaced.location);
    }
  }

  get configNames(): string[] {
    return [...this.sections.keys()];
  }

  allRuns(configName: string): RunPlan[] {
    const iniFile = this.iniFiles[0] ?? '';
    const order = locatingErrors({ file: iniFile }, () => searchOrder(this.sections, configName));
    const inherited = order.map((name) => this.sections.get(name) ?? []);
    for (const section of inherited) warnOfRepeatedKeys(section, this.warn);
    const entries = [...this.options, ...inherited.flat()];
    const labelParts = configName === 'General' ? [] : [configName];
    const study = {
      configName,
      iniFile,
      launch: this.launch,
      sections: new SectionSearch(() => this.sections),
    };
    return withDistinctLabels([
      expandRuns({ ...study, entries, labelParts, fullLabelParts: labelParts }),
    ]).flat();
  }

  /** What is not given falls back on the file's own choice. */
  chosenRuns(configName: string | undefined, runList: string | undefined): RunPlan[] {
    const runs = this.allRuns(configName ?? this.generalOption('cmdenv-config-name') ?? 'General');
    const list = runList ?? this.generalOption('cmdenv-runs-to-execute');
    return list === undefined ? runs : pickRuns(runs, list);
  }

  private generalOption(key: string): string | undefined {
    const entry = entryFor([...this.options, ...(this.sections.get('General') ?? [])], key);
    return entry?.value ? unquoted(entry.value) : undefined;
  }
}

function warnOfRepeatedKeys(section: readonly Entry[], warn: Warn): void {
  const winners = new Map<string, Entry>();
  for (const entry of section) {
    const winner = winners.get(entry.key) ?? entry;
    winners.set(entry.key, winner);
    if (winner.value === entry.value) continue;
    const cause = `${entry.key} never takes effect, because the same key at ${placeOf(winner)} wins`;
    warn({ location: entry.location, cause, fix: 'With --direct, the first of a section wins. Remove one.' });
  }
}

/** The runs that a list such as `1,4..5` names, counting from 0. */
export function pickRuns<Run>(runs: readonly Run[], list: string): Run[] {
  return list.split(',').flatMap((piece) => {
    const [, first, last = first] = /^\s*(\d+)\s*(?:(?:\.\.|-)\s*(\d+)\s*)?$/.exec(piece) ?? [];
    const [from, to] = [Number(first), Number(last)];
    if (!(from <= to)) refuse(`"${list}" is not a list of runs`, 'Write numbers and ranges, as in 1,4..5.');
    if (to >= runs.length) refuse(`there is no run ${to}`, `The runs are 0 to ${runs.length - 1}.`);
    return runs.slice(from, to + 1);
  });
}
