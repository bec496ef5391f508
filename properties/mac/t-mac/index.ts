import type { Property } from '../../../src/monitor/property.js';
import { contentionProperties } from './contention.js';
import { exchangeProperties } from './exchanges.js';
import { scheduleProperties } from './schedules.js';
import { sleepProperties } from './sleep.js';

export const tMacProperties: Property[] = [
  ...exchangeProperties,
  ...contentionProperties,
  ...scheduleProperties,
  ...sleepProperties,
];
