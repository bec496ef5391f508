// What a user's file gets from Pirene itself, whatever is installed beside it.
import { createRequire } from 'node:module';
import * as xstate from 'xstate';
import * as actions from 'xstate/actions';
import * as actors from 'xstate/actors';
import * as guards from 'xstate/guards';
import * as machines from '../../../machines/index.js';
import * as forms from '../../monitor/index.js';
import * as moduleApi from '../../simulator/module/index.js';
import { refuseCall } from '../../simulator/module/own/arguments.js';
import { OUTSIDE, WAIT_IN_SIMULATED_TIME } from '../../simulator/statechart/real-time.js';

const TIMERS = ['setTimeout', 'setInterval', 'setImmediate', 'queueMicrotask'];

/** They stand in for the globals of these names. */
export const REFUSED_TIMERS = Object.fromEntries(
  TIMERS.map((name) => [name, () => refuseCall(`${name} would go on ${OUTSIDE}`, WAIT_IN_SIMULATED_TIME)]),
);

/** Plain copies, because a bundle's namespace has a getter in front of each name. */
export function provided(specifier: string): object | undefined {
  const known = new Map<string, object>([
    ['xstate', xstate],
    ['xstate/actions', actions],
    ['xstate/actors', actors],
    ['xstate/guards', guards],
    ['pirene', moduleApi],
    ['pirene/module', moduleApi],
    ['pirene/machines', machines],
    ['pirene/properties', forms],
  ]).get(specifier);
  if (known) return { ...known };

  const load = (): object => createRequire(import.meta.url)(specifier) as object;
  if (/^(node:)?timers(\/promises)?$/.test(specifier)) return { ...load(), ...REFUSED_TIMERS };
  return /^(xstate|pirene)\//.test(specifier) ? load() : undefined;
}
