import { customizablePhysicalProcess } from 'pirene/machines';
import type { Suite } from 'pirene/properties';

export const customizablePhysicalProcessSuite: Suite = {
  of: customizablePhysicalProcess,
  trials: { optional: { multiplicative_k: { from: 0, to: 0.5, step: 0.05 } } },
};
