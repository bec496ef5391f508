// What a module's own file can import from `pirene/properties`.
export type { Assumptions } from './assumptions.js';
export type { Moment } from './moment.js';
export { always, leadsTo, never, sometimes, type Property } from './property.js';
