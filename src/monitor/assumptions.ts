// What a user's MAC needs of the networks in which it is tried.
import type { Definition } from '../simulator/module/definition.js';
import type { ParameterValue } from '../simulator/module/parameters.js';
import { suggestOneOf } from '../base/problems/nearest.js';
import { refuse, type Location } from '../base/problems/problems.js';

type Values = Readonly<Record<string, ParameterValue>>;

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

/** A JavaScript file can export anything, and no type knows the module's parameters. */
export function checkedAssumptions(given: unknown, definition: Definition, location?: Location): Assumptions {
  const checkKeys = (value: unknown, what: string, known: readonly string[]): void => {
    if (value === undefined) return;
    if (typeof value !== 'object' || value === null || Array.isArray(value))
      refuse(`${what} must be an object`, 'Write them as { star: { hub: { isHub: true } } }.', location);
    const unknown = Object.keys(value).find((key) => !known.includes(key));
    if (unknown !== undefined)
      refuse(`${what} cannot have ${unknown}`, suggestOneOf(unknown, known), location);
  };
  if (definition.kind !== 'mac') refuse('only a MAC can have assumptions', 'Remove them.', location);
  checkKeys(given, 'assumptions', ['parameters', 'star']);
  const { parameters, star } = given as Assumptions;
  checkKeys(star, 'assumptions.star', ['hub', 'others']);
  const byPlace = { parameters, 'star.hub': star?.hub, 'star.others': star?.others };
  for (const [place, values] of Object.entries(byPlace))
    checkKeys(values, `assumptions.${place}`, Object.keys(definition.parameters));
  return given as Assumptions;
}
