import type { Definition } from '../module/definition.js';
import { FIX_GROUPS, type Fix } from '../module/fixes.js';
import { suggestOneOf } from '../../base/problems/nearest.js';
import { refuse } from '../../base/problems/problems.js';
import { NETWORK } from './structure.js';

export function fixesOf(modules: readonly Definition[]): Map<string, Fix> {
  return new Map([NETWORK, ...modules].flatMap(({ fixes = {} }) => Object.entries(fixes)));
}

/** Reads a list of names, groups, `all` and `none`, from left to right; a leading `-` switches off. */
export function chooseFixes(list: string, known: ReadonlyMap<string, Fix>): Record<string, boolean> {
  const chosen = Object.fromEntries([...known.keys()].map((name) => [name, false]));
  for (const word of list.match(/[^\s,]+/g) ?? []) {
    const wanted = word.replace(/^-/, '');
    const choices = ['all', 'none', ...FIX_GROUPS, ...known.keys()];
    if (!choices.includes(wanted)) refuse(`there is no fix called ${wanted}`, suggestOneOf(wanted, choices));
    for (const [name, { group }] of known) {
      if (['all', group, name].includes(wanted)) chosen[name] = word === wanted;
      if (wanted === 'none') chosen[name] = false;
    }
  }
  return chosen;
}
