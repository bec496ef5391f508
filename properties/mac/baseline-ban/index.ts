import type { Property } from '../../../src/monitor/property.js';
import { accessProperties } from './access.js';
import { frameProperties } from './frames.js';
import { hubProperties } from './hub.js';
import { sensorProperties } from './sensor.js';

export const baselineBanProperties: Property[] = [
  ...frameProperties,
  ...accessProperties,
  ...hubProperties,
  ...sensorProperties,
];
