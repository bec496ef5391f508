import { describeLocation, type Location } from '../../base/problems/problems.js';

/** One `key = value`. Of several entries that match a parameter, the first in their list wins. */
export interface Entry {
  readonly key: string;
  readonly value: string;
  /** Absent for what was typed on the command line. */
  readonly location: Location | undefined;
}

/** Each answer names some sections of a study's files, as in `[Config A] and [Config B]`, or is absent. */
export interface OtherSections {
  setting(modulePath: string, parameter: string): string | undefined;
  /** Those that give the option a value other than 0. */
  limiting(option: string): string | undefined;
  defining(variable: string): string | undefined;
  choosing(moduleName: string): string | undefined;
}

export type KeyKind = 'globalOption' | 'moduleOption' | 'parameter';

export function kindOf(key: string): KeyKind {
  if (!/[.*?]/.test(key)) return 'globalOption';
  return key.includes('-', key.lastIndexOf('.') + 1) ? 'moduleOption' : 'parameter';
}

export function entryFor(entries: readonly Entry[], option: string): Entry | undefined {
  return entries.find(({ key }) => key === option);
}

export function placeOf({ location }: Entry): string {
  return location ? describeLocation(location) : 'the command line';
}

/** All that one run depends on, besides its data files. */
export interface RunPlan {
  /** With every `${…}` replaced. */
  readonly entries: readonly Entry[];
  /** What the result file calls the run. */
  readonly label: string;
  readonly repetition: number;
  /** Counts from 0 within each combination of configurations. */
  readonly runNumber: number;
  readonly configName: string;
  /** The study variables, as in `$rate=5, $repetition=0`. */
  readonly scenarioText: string;
  /** For messages: where else in the files a setting stands. */
  readonly sections?: OtherSections;
}
