import { baselineBanMac } from 'pirene/machines';
import type { Suite } from 'pirene/properties';
import { accessProperties } from './access.js';
import { frameProperties } from './frames.js';
import { hubProperties } from './hub.js';
import { sensorProperties } from './sensor.js';
import { assumptions, trials } from './trials.js';

const properties = [...frameProperties, ...accessProperties, ...hubProperties, ...sensorProperties];

export const baselineBanSuite: Suite = { of: baselineBanMac, properties, assumptions, trials };
