import { suggestOneOf } from '../../../base/problems/nearest.js';
import { locatingErrors, refuse, type Location } from '../../../base/problems/problems.js';
import { entryFor, type Entry } from '../entry.js';
import { evaluateConstant } from '../expression/evaluate.js';
import { asBoolean } from '../expression/value.js';
import { Iteration, type StudySource } from './iteration.js';
import { forEachCombination, needsOf, referencesIn, substituteReferences, type Texts } from './loops.js';
import { PREDEFINED } from './predefined.js';
import { readTemplate, type Template, type Variable } from './template.js';

/** The runs of one list of entries, in order. */
export function expandRuns(source: StudySource): Iteration[] {
  const template = readTemplate(source.entries);
  checkReferences(template, source);
  const variables = [...template.variables, repetitions(source.entries)];
  const constraint = entryFor(source.entries, 'constraint');

  const runs: Iteration[] = [];
  const loops = { source, template, variables };
  forEachCombination(variables, (texts) => {
    if (constraint && !satisfies(texts, constraint)) return;
    const values = variables.map(({ name }) => texts.get(name) ?? '');
    runs.push(new Iteration(loops, values, runs.length));
  });
  if (runs.length > 0) return runs;
  const location = (constraint ?? template.variables[0])?.location;
  return refuse(
    'the study has no runs',
    'Look for an empty range, or a constraint that never holds.',
    location,
  );
}

function checkReferences({ variables, pieces }: Template, { entries, sections }: StudySource): void {
  const names = [...variables.map(({ name }) => name), 'repetition'];
  function check(used: readonly string[], known: readonly string[], location: Location | undefined): void {
    const name = used.find((each) => !known.includes(each));
    if (name === undefined) return;
    const cause = `there is no study variable ${name}`;
    const where = sections.defining(name);
    if (where !== undefined)
      refuse(cause, `It is defined only in ${where}. Choose that too, with -c.`, location);
    if (PREDEFINED.has(name))
      refuse(
        `${name} is not known yet while the runs are listed`,
        'Use it outside lists and constraints.',
        location,
      );
    refuse(cause, suggestOneOf(name, known), location);
  }

  const inValues = [...new Set([...names, ...PREDEFINED.keys()])];
  for (const [{ location }, parts] of pieces)
    check(
      parts.flatMap((part) => (typeof part === 'string' ? [] : part.variable)),
      inValues,
      location,
    );
  for (const variable of variables) check(needsOf(variable), names, variable.location);
  const constraint = entryFor(entries, 'constraint');
  if (constraint) check(referencesIn(constraint.value), names, constraint.location);
}

function repetitions(entries: readonly Entry[]): Variable {
  const { value = '1', location } = entryFor(entries, 'repeat') ?? {};
  if (!/^\d+$/.test(value) || Number(value) < 1) {
    refuse(`the number of repetitions cannot be ${value}`, 'Give a whole number, at least 1.', location);
  }
  return { name: 'repetition', items: [`0..${Number(value) - 1}`], parallelTo: undefined, location };
}

function satisfies(texts: Texts, { value, location }: Entry): boolean {
  return locatingErrors(location, () => asBoolean(evaluateConstant(substituteReferences(value, texts))));
}
