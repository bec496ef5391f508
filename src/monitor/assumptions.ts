// What a MAC needs of the networks in which it is tried.
import type { ParameterValue } from '../simulator/module/parameters.js';

export type Values = Readonly<Record<string, ParameterValue>>;

/** A parameter that is named anywhere in these is not varied. */
export interface Assumptions {
  /** Values for every node. */
  readonly parameters?: Values;
  /** Node 0 is a hub, and the others send only to it or to all. Each role can have values of its own. */
  readonly star?: { readonly hub?: Values; readonly others?: Values };
}

export function namesFixedBy({ parameters, star }: Assumptions): string[] {
  return Object.keys({ ...parameters, ...star?.hub, ...star?.others });
}
