import { expect, test } from 'vitest';
import { expectTrace, rig } from '../../../src/dev/fixtures/rig.fixture.js';
import { noMobilityManager } from './index.js';

test('a node stays where it is, and the trace tells where that is', () => {
  const one = rig(noMobilityManager, { positions: [[1, 2, 3]], parameters: { collectTraceInfo: true } });
  expect(one.advance(10).take('node.moved')).toEqual([]);
  expectTrace(one, /^initial location\(x:y:z\) is 1:2:3$/);
});
