import { expect, test } from 'vitest';
import { assign, createMachine } from 'xstate';
import { bypassMac } from '../../../machines/index.js';
import { bench } from './bench.js';

const machine = createMachine({
  context: {},
  on: { 'frame.*': { actions: assign({ to: ({ event }) => event.frame.destination }) } },
});

test.each([
  [undefined, 'frame.beacon', -1],
  [undefined, 'frame.hello', 1],
  [['frame.hello'], 'frame.hello', -1],
  [['frame.hello'], 'frame.beacon', 1],
])('with the broadcasts %j, a %s that is heard is for %d', (broadcasts, type, destination) => {
  expect(bench({ ...bypassMac, machine, broadcasts }).hear(type).context.to).toBe(destination);
});
