import { isDebugged } from '../catalog/loader/watchdog.js';
import type { Catalog } from '../catalog/catalog.js';
import type { Inputs } from './journal.js';

/**
 * A user's code can block its thread or fill the heap, so it runs in a process of its own, unless a debugger waits
 * for it here. A cluster's task has loaded nothing yet, and knows it by the study's `inputs`.
 */
export function needsOwnProcess({ loaded }: Catalog, inputs: Inputs = {}): boolean {
  const hasOwnCode = loaded.length > 0 || Object.keys(inputs).some((path) => /\.[cm]?[jt]s$/.test(path));
  return hasOwnCode && !isDebugged();
}
