import { always, type Kind, type Property } from 'pirene/properties';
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
