import { enforceLimit } from '../../../base/problems/limits.js';
import { entryFor, type Entry, type OtherSections, type RunPlan } from '../entry.js';
import { unquoted } from '../run-options.js';
import { PREDEFINED, type Launch, type RunFacts } from './predefined.js';
import type { Template, Variable } from './template.js';

export interface StudySource {
  readonly entries: readonly Entry[];
  readonly configName: string;
  readonly iniFile: string;
  /** What comes before the study variables in each label. */
  readonly labelParts: readonly string[];
  /** The same with the configurations that Castalia leaves out, for a label that would be ambiguous. */
  readonly fullLabelParts: readonly string[];
  readonly launch: Launch;
  readonly sections: OtherSections;
}

interface Loops {
  readonly source: StudySource;
  readonly template: Template;
  readonly variables: readonly Variable[];
}

/** One run. It holds only its variables' values, because a study may have very many runs. */
export class Iteration implements RunPlan {
  constructor(
    private readonly loops: Loops,
    private readonly values: readonly string[],
    readonly runNumber: number,
    private readonly givenLabel?: string,
  ) {}

  get configName(): string {
    return this.loops.source.configName;
  }

  get sections(): OtherSections {
    return this.loops.source.sections;
  }

  get repetition(): number {
    return Number(this.values.at(-1));
  }

  get scenarioText(): string {
    return this.assignments.join(', ');
  }

  get label(): string {
    return this.givenLabel ?? this.labelAfter(this.loops.source.labelParts);
  }

  get fullLabel(): string {
    return this.labelAfter(this.loops.source.fullLabelParts);
  }

  get entries(): Entry[] {
    const known = new Map<string, string>();
    return this.loops.source.entries.map((entry) => this.filledIn(entry, known));
  }

  labelled(label: string): Iteration {
    return new Iteration(this.loops, this.values, this.runNumber, label);
  }

  private labelAfter(parts: readonly string[]): string {
    const variables = this.assignments.slice(0, -1).map((text) => text.replace(/[$ ]/g, ''));
    return [...parts, ...variables].join() || 'None';
  }

  private get assignments(): string[] {
    return this.loops.variables.map(({ name }, at) => `$${name}=${this.values[at] ?? ''}`);
  }

  /** `known` keeps the predefined variables that have been worked out, and `within` has the entries being filled in. */
  private filledIn(entry: Entry, known: Map<string, string>, within: readonly Entry[] = []): Entry {
    const texts = this.loops.template.pieces
      .get(entry)
      ?.map((piece) =>
        typeof piece === 'string' ? piece : this.textOf(piece.variable, known, [...within, entry]),
      );
    return texts ? { ...entry, value: texts.join('') } : entry;
  }

  /** Within its own option, as in `result-dir = ${resultdir}/new`, a variable has its default. */
  private textOf(variable: string, known: Map<string, string>, within: readonly Entry[]): string {
    const own = this.values[this.loops.variables.findIndex(({ name }) => name === variable)];
    if (own !== undefined) return own;
    const predefined = PREDEFINED.get(variable);
    const option = predefined?.option && entryFor(this.loops.source.entries, predefined.option);
    if (!option || option.value === '' || within.includes(option))
      return String(predefined?.text(this.facts));

    const text = known.get(variable) ?? unquoted(this.filledIn(option, known, within).value);
    enforceLimit('PIRENE_MAX_TEXT', text.length, option.location);
    known.set(variable, text);
    return text;
  }

  private get facts(): RunFacts {
    const { configName, iniFile, launch } = this.loops.source;
    const { runNumber, repetition, assignments } = this;
    return { ...launch, configName, iniFile, runNumber, repetition, assignments };
  }
}
