import type { Kind } from '../src/simulator/module/definition.js';
import { always, type Property } from '../src/monitor/property.js';
import { each } from './common.js';

const EVERY_KIND: readonly Kind[] = [
  'channel',
  'process',
  'mobility',
  'resources',
  'sensors',
  'radio',
  'mac',
  'routing',
  'application',
];

export const kernelProperties: Property[] = [
  always({
    name: 'clockRunsForwards',
    description: 'The clock never decreases, and nothing is scheduled for the past.',
    of: EVERY_KIND,
    shared: true,
    memory: () => ({ last: 0 }),
    holds: ({ now, sent }, memory) =>
      memory.last <= (memory.last = now) && (each(sent, ({ time }) => time >= now) ?? true),
  }),
];
