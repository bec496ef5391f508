// `pirene/check`: the search of `pirene check`, for a test file.
import { iniOf } from '../check/scenario.js';
import type { Definition } from '../simulator/module/definition.js';
import { Catalog } from '../catalog/catalog.js';
import { inThisThread } from '../check/search/jobs.js';
import { search, UNREPEATABLE } from '../check/search/search.js';
import { storyOf, storyText } from '../check/report/story.js';
import { subjectOf, type Extras } from '../check/subject.js';

export interface CheckOptions extends Extras {
  readonly seed?: number;
  readonly runs?: number;
  readonly fixes?: string;
}

export interface CheckResult {
  readonly violations: readonly { readonly property: string; readonly story: string; readonly ini: string }[];
  /** The properties that no scenario put to the test. */
  readonly untested: readonly string[];
  readonly unreachedTransitions: readonly string[];
}

export async function checkModule(
  definition: Definition,
  { seed = 1, runs = 100, fixes, ...extras }: CheckOptions = {},
): Promise<CheckResult> {
  const subject = subjectOf(
    { module: definition.name, fixes },
    new Catalog(new Map([[definition.name, definition]])),
    extras,
  );
  const { verdicts, coverage } = await search(subject, inThisThread(subject), {
    seed,
    runs,
    seconds: Infinity,
  });
  return {
    violations: verdicts
      .filter(({ outcome }) => outcome === 'violated')
      .map(({ property, counterexample: found }) => ({
        property,
        story: found ? storyText(storyOf(subject, found)) : UNREPEATABLE,
        ini: found ? iniOf(found.scenario) : '',
      })),
    untested: verdicts.filter(({ outcome }) => outcome === 'untested').map(({ property }) => property),
    unreachedTransitions: coverage.transitions.missed,
  };
}
