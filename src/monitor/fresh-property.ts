import type { RunningNetwork } from '../simulator/network/module-actor.js';
import type { Property } from './property.js';

/** A user's file is run anew for each run. Its properties must see the same classes and constants as its chart. */
export function ofThisRun(property: Property, { ownModules }: RunningNetwork): Property {
  for (const own of ownModules.values()) {
    const at = propertiesIn(own?.source?.exported).findIndex((each) => each.start === property.start);
    if (at >= 0) return propertiesIn(own?.exported)[at] ?? property;
  }
  return property;
}

function propertiesIn(exported: Readonly<Record<string, unknown>> | undefined): readonly Property[] {
  return [exported?.properties ?? []].flat() as Property[];
}
