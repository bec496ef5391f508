import type { Property } from '../../../src/monitor/property.js';
import { accessProperties } from './access.js';
import { coordinatorProperties } from './coordinator.js';
import { deviceProperties } from './device.js';
import { frameProperties } from './frames.js';

export const ieee802154Properties: Property[] = [
  ...frameProperties,
  ...accessProperties,
  ...coordinatorProperties,
  ...deviceProperties,
];
