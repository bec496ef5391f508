import type { Definition } from '../simulator/module/definition.js';
import type { Assumptions } from './assumptions.js';
import type { Property } from './property.js';
import type { Trials } from './trials.js';

/** What a module is held to, and how it is tried. A user's file exports the last three beside its module. */
export interface Suite {
  readonly of: Definition;
  readonly properties?: readonly Property[] | undefined;
  readonly assumptions?: Assumptions | undefined;
  readonly trials?: Trials | undefined;
}
