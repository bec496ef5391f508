import { expect, test } from 'vitest';
import { createActor } from 'xstate';
import { toDirectedGraph } from 'xstate/graph';
import { uncompilableFeature } from '../src/simulator/statechart/compiled/coverage.js';
import { portsFor } from '../src/api/testing/bench.js';
import * as shipped from './index.js';

test('a machine runs in an actor of your own, on ports from the test kit', () => {
  const actor = createActor(shipped.tunableMac.machine, { input: portsFor(shipped.tunableMac) }).start();
  expect(actor.getSnapshot().value).toEqual({ delivery: {}, access: 'idle', schedule: 'alwaysOn' });
  actor.send({ type: 'routing.packet', packet: { bytes: 20 }, nextHop: 0 });
  expect(actor.getSnapshot().matches({ access: 'contending' })).toBe(true);
});

test.each(Object.values(shipped))(
  '$name is a directed graph, and runs on the compiled engine',
  ({ machine }) => {
    expect(toDirectedGraph(machine).children.map(({ stateNode }) => stateNode.key)).toEqual(
      Object.keys(machine.states),
    );
    expect(uncompilableFeature(machine)).toBeUndefined();
  },
);
