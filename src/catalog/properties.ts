import { PROPERTIES } from '../../properties/index.js';
import type { Definition } from '../simulator/module/definition.js';
import type { Catalog } from './catalog.js';
import { refuse } from '../base/problems/problems.js';
import type { Property } from '../monitor/property.js';

/** The shipped properties, and those that users' files export. */
export function knownProperties({ loaded }: Catalog): Property[] {
  const own = loaded.flatMap((module) =>
    module.properties.map((property) =>
      typeof (property as Partial<Property> | undefined)?.start === 'function'
        ? (property as Property)
        : refuse(
            '`properties` must be a list of properties',
            'Make each with always, never, leadsTo or sometimes.',
            module.lineWith('properties'),
          ),
    ),
  );
  return [...PROPERTIES, ...own];
}

export function isAbout({ of }: Property, { kind, name }: Definition): boolean {
  return [of]
    .flat()
    .some((subject) => (typeof subject === 'string' ? subject === kind : subject.name === name));
}
