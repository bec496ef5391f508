import type { ModuleView } from 'pirene/properties';

export function isHub({ parameters }: ModuleView): boolean {
  return parameters.isHub === true;
}
