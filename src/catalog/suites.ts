// What the modules of a catalog are held to. Only a check, or a run with --monitor, loads this.
import { GENERAL_PROPERTIES, SUITES } from '../../properties/index.js';
import { checkedSuite } from '../monitor/checked-suite.js';
import type { Property } from '../monitor/property.js';
import type { Suite } from '../monitor/suite.js';
import type { Catalog } from './catalog.js';

export const SHIPPED_SUITES = SUITES;

export function suitesOfUsers({ loaded }: Catalog): Suite[] {
  return loaded.map((file) => checkedSuite(file.definition, file.exported, (word) => file.lineWith(word)));
}

/** Modules that share a chart share their properties too, and each is listed once. */
export function knownProperties(catalog: Catalog): Property[] {
  const own = [...SUITES, ...suitesOfUsers(catalog)].flatMap(({ properties = [] }) => properties);
  return [...new Set([...GENERAL_PROPERTIES, ...own])];
}
