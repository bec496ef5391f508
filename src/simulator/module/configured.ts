import type { Location } from '../../base/problems/problems.js';
import type { ParameterValue } from './parameters.js';

/** The values of a module's parameters, and where they come from. */
export interface Configured<Values = Readonly<Record<string, ParameterValue>>> {
  readonly values: Values;
  /** The ini entry that set a parameter. */
  locate(parameter: string): Location | undefined;
}
