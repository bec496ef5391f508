import type { ModuleView } from '../../../src/simulator/network/views.js';

export function isHub({ parameters }: ModuleView): boolean {
  return parameters.isHub === true;
}
