// Turns the flags of the Castalia script into runs.
import { compareBytewise } from '../../../base/format/byte-order.js';
import { enforceLimit } from '../../../base/problems/limits.js';
import { suggestOneOf } from '../../../base/problems/nearest.js';
import { refuse, type Warn } from '../../../base/problems/problems.js';
import type { ReadTextFile } from '../../../base/files/text-file.js';
import { placeOf, type Entry, type RunPlan } from '../entry.js';
import { withDistinctLabels } from '../iteration/labels.js';
import { thisLaunch } from '../iteration/predefined.js';
import { expandRuns } from '../iteration/runs.js';
import { checkOptionName } from '../option-names.js';
import { SectionSearch } from '../other-sections.js';
import { unquoted } from '../run-options.js';
import { readSections, type Section } from './sections.js';
import { parseSelection, type Item } from './selection.js';

export interface ScriptRequest {
  readonly iniFile: string;
  /** The expression after -c. */
  readonly selection: string;
  readonly repetitions: number;
}

export interface Combination {
  /** In the order in which they are tried, and still with their `${…}`. */
  readonly entries: readonly Entry[];
  readonly runs: readonly RunPlan[];
}

interface Choice {
  readonly entries: readonly Entry[];
  readonly label: string | undefined;
  /** What Castalia leaves out of the label, where that is not a variable's name anyway. */
  readonly unlabelledName?: string;
}

export function planScriptStudy(
  request: ScriptRequest,
  read: ReadTextFile,
  warn: Warn,
  launch = thisLaunch(),
): Combination[] {
  const { iniFile, selection, repetitions } = request;
  const sections = readSections(iniFile, read, warn);
  const general = sections.get('General');
  if (!general)
    refuse('there is no [General] section with settings', 'Start with [General].', { file: iniFile });

  const { base, groups } = parseSelection(selection);
  const choose = (item: Item): Choice => choiceFor(item, sections, iniFile);
  const baseChoices = base.map(choose);
  const lowerTiers = [...general.entries.values(), ...merge(baseChoices, 'base').values()];
  const repeat: Entry = { key: 'repeat', value: String(repetitions), location: undefined };

  let runCount = 0;
  const study = {
    configName: 'General',
    iniFile,
    launch,
    sections: new SectionSearch(() => [...sections].map(([name, { entries }]) => [name, entries.values()])),
  };
  const combinations = firstChangingFastest(groups.map((group) => group.map(choose))).map((chosen) => {
    const byRisingPriority = [...lowerTiers, ...merge(chosen, 'interleaved').values()];
    const sorted = sortedByKey(byRisingPriority);
    warnWherePaddingDecides(byRisingPriority, sorted, warn);
    const entries = [repeat, ...sorted];
    entries.forEach(checkScriptKey);
    warnOfOverruled(sorted, repetitions, warn);
    const labelled = groups.length > 0 ? chosen : baseChoices;
    const labelParts = labelled.flatMap(({ label }) => label ?? []);
    const fullLabelParts = labelled.flatMap(({ label, unlabelledName }) => label ?? unlabelledName ?? []);
    const runs = expandRuns({ ...study, entries, labelParts, fullLabelParts });
    enforceLimit('PIRENE_MAX_RUNS', (runCount += runs.length));
    return { entries, runs };
  });
  const distinct = withDistinctLabels(combinations.map(({ runs }) => runs));
  return combinations.map(({ entries }, at) => ({ entries, runs: distinct[at] ?? [] }));
}

function choiceFor({ section: name, value }: Item, sections: Map<string, Section>, file: string): Choice {
  const section = sections.get(name);
  if (!section)
    refuse(`there is no configuration ${name}`, suggestOneOf(name, [...sections.keys()]), { file });
  const entries = [...section.entries.values()];
  if (value === undefined)
    return { entries, label: section.iterates ? undefined : name, unlabelledName: name };

  if (entries.length !== 1) {
    const cause = `${name}=${value} needs a configuration with one setting, but ${name} has ${entries.length}`;
    refuse(cause, 'Give the setting a [Config] of its own.', entries[0]?.location);
  }
  const iterates = value.startsWith('${');
  const named = iterates && !/^\$\{\s*\w+\s*=/.test(value) ? `\${"${name}"=${value.slice(2)}` : value;
  return {
    entries: entries.map((entry) => ({ ...entry, value: named })),
    label: iterates ? undefined : `${name}=${value}`,
  };
}

function merge(choices: readonly Choice[], tier: 'base' | 'interleaved'): Map<string, Entry> {
  const merged = new Map<string, Entry>();
  for (const entry of choices.flatMap(({ entries }) => entries)) {
    const earlier = merged.get(entry.key) ?? entry;
    if (earlier.value !== entry.value) {
      refuse(
        `conflicting values for parameter '${entry.key}' in ${tier} configurations: '${earlier.value}' and '${entry.value}'`,
        `The first is at ${placeOf(earlier)}. To run both, put them in one pair of brackets.`,
        entry.location,
      );
    }
    merged.set(entry.key, earlier);
  }
  return merged;
}

function firstChangingFastest(groups: readonly (readonly Choice[])[]): Choice[][] {
  enforceLimit(
    'PIRENE_MAX_RUNS',
    groups.reduce((count, group) => count * group.length, 1),
  );
  return groups.reduce<Choice[][]>(
    (combinations, group) => group.flatMap((choice) => combinations.map((chosen) => [...chosen, choice])),
    [[]],
  );
}

/** The script sorts the keys, padding and all. So `node[*]` beats `node[1]`, wherever the two stand in the file. */
function sortedByKey(byRisingPriority: readonly Entry[]): Entry[] {
  return [...new Map(byRisingPriority.map((entry) => [entry.key, entry])).values()]
    .sort((a, b) => compareBytewise(a.key, b.key))
    .map(({ key, value, location }) => ({ key: key.trim(), value: value.trim(), location }));
}

/** Keys that differ only in their padding do not replace each other, so the one that was meant to win may lose. */
function warnWherePaddingDecides(
  byRisingPriority: readonly Entry[],
  sorted: readonly Entry[],
  warn: Warn,
): void {
  const winners = new Map(sorted.toReversed().map((entry) => [entry.key, entry]));
  for (const [key, meant] of new Map(byRisingPriority.map((entry) => [entry.key.trim(), entry]))) {
    const winner = winners.get(key) as Entry;
    if (winner.value === meant.value.trim()) continue;
    warn({
      location: meant.location,
      cause: `${key} loses to the same key at ${placeOf(winner)}, because the blanks before = differ`,
      fix: 'As in Castalia, they count as part of a key. Give both lines the same.',
    });
  }
}

/** The script's own flags decide what runs, and how often. */
function warnOfOverruled(entries: readonly Entry[], repetitions: number, warn: Warn): void {
  for (const { key, value, location } of entries) {
    const cause = `${key} has no effect without --direct`;
    if (key === 'repeat' && value !== String(repetitions))
      warn({
        location,
        cause: `${cause}: as in Castalia, -r decides, and is ${repetitions}`,
        fix: `Give -r ${value}, or remove the line.`,
      });
    if (key === 'cmdenv-runs-to-execute') warn({ location, cause, fix: 'To pick runs, give --only.' });
    if (key === 'cmdenv-config-name' && unquoted(value) !== 'General')
      warn({ location, cause, fix: 'Choose configurations with -c.' });
  }
}

function checkScriptKey(entry: Entry): void {
  if (entry.key === 'extends') {
    refuse(
      'extends works only with --direct',
      'Add --direct, or combine sections as in -c A,B.',
      entry.location,
    );
  }
  checkOptionName(entry);
}
