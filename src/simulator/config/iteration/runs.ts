import { locatingErrors, refuse } from '../../../base/problems/problems.js';
import { entryFor, type Entry, type RunPlan } from '../entry.js';
import { evaluateConstant } from '../expression/evaluate.js';
import { asBoolean } from '../expression/value.js';
import { forEachCombination, refuseUnknownVariable, substituteReferences, type Texts } from './loops.js';
import { isPredefined, readTemplate, type PREDEFINED, type Template, type Variable } from './template.js';

export interface StudySource {
  readonly entries: readonly Entry[];
  readonly configName: string;
  readonly iniFile: string;
  /** What comes before the study variables in each label. */
  readonly labelParts: readonly string[];
}

/** The runs of one list of entries, in order. */
export function expandRuns(source: StudySource): RunPlan[] {
  const template = readTemplate(source.entries);
  checkReferences(template);
  const variables = [...template.variables, repetitions(source.entries)];
  const constraint = entryFor(source.entries, 'constraint');

  const runs: RunPlan[] = [];
  forEachCombination(variables, (texts) => {
    if (constraint && !satisfies(texts, constraint)) return;
    const values = variables.map(({ name }) => texts.get(name) ?? '');
    runs.push(new Iteration({ source, template, variables }, values, runs.length));
  });
  if (runs.length > 0) return runs;
  const location = (constraint ?? template.variables[0])?.location;
  return refuse(
    'the study has no runs',
    'Look for an empty range, or a constraint that never holds.',
    location,
  );
}

function checkReferences({ variables, pieces }: Template): void {
  const names = variables.map(({ name }) => name);
  for (const [{ location }, parts] of pieces) {
    for (const { variable } of parts.filter((part) => typeof part !== 'string')) {
      if (!names.includes(variable) && !isPredefined(variable)) {
        refuseUnknownVariable(variable, [...names, 'repetition', 'runnumber'], location);
      }
    }
  }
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

interface Loops {
  readonly source: StudySource;
  readonly template: Template;
  readonly variables: readonly Variable[];
}

/** Holds only its variables' values, because a study may have very many runs. */
class Iteration implements RunPlan {
  constructor(
    private readonly loops: Loops,
    private readonly values: readonly string[],
    readonly runNumber: number,
  ) {}

  get configName(): string {
    return this.loops.source.configName;
  }

  get repetition(): number {
    return Number(this.values.at(-1));
  }

  get scenarioText(): string {
    return this.assignments.join(', ');
  }

  get label(): string {
    const variables = this.assignments.slice(0, -1).map((text) => text.replace(/[$ ]/g, ''));
    return [...this.loops.source.labelParts, ...variables].join() || 'None';
  }

  get entries(): Entry[] {
    return this.loops.source.entries.map((entry) => this.filledIn(entry));
  }

  private get assignments(): string[] {
    return this.loops.variables.map(({ name }, at) => `$${name}=${this.values[at] ?? ''}`);
  }

  private filledIn(entry: Entry): Entry {
    const pieces = this.loops.template.pieces.get(entry);
    const texts = pieces?.map((piece) =>
      typeof piece === 'string' ? piece : this.textOf(piece.variable, entry),
    );
    return texts ? { ...entry, value: texts.join('') } : entry;
  }

  private textOf(variable: string, user: Entry): string {
    const own = this.values[this.loops.variables.findIndex(({ name }) => name === variable)];
    return own ?? this.predefined(variable as (typeof PREDEFINED)[number], user);
  }

  private predefined(name: (typeof PREDEFINED)[number], user: Entry): string {
    switch (name) {
      case 'repetition':
        return String(this.repetition);
      case 'runnumber':
        return String(this.runNumber);
      case 'configname':
        return this.configName;
      case 'seedset': {
        const seedSet = entryFor(this.loops.source.entries, 'seed-set');
        return seedSet && seedSet !== user ? this.filledIn(seedSet).value : String(this.runNumber);
      }
      case 'network':
        return 'SN';
      case 'inifile':
        return this.loops.source.iniFile;
      case 'datetime':
        return startTime();
      case 'processid':
        return String(process.pid);
      case 'runid':
        return [this.configName, this.runNumber, startTime(), process.pid].join('-');
      case 'iterationvars':
        return this.assignments.slice(0, -1).join(', ');
    }
  }
}

/** When the process began, as `20120131-17:45:59` in local time. */
function startTime(): string {
  const local = new Date(performance.timeOrigin).toLocaleString('sv');
  return local.replaceAll('-', '').replace(' ', '-');
}
