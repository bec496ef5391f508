import { expect, test } from 'vitest';
import { EXACT_WORLD } from '../../../src/dev/fixtures/fixes.fixture.js';
import { simulate } from '../../../src/dev/fixtures/simulate.fixture.js';
import { reading, received } from '../application.fixture.js';
import { dialogue } from '../../../src/dev/fixtures/dialogue.fixture.js';
import { valueReporting } from './index.js';

test('the first sample comes at a random part of the period, and the others a period apart', async () => {
  const { traces } = await simulate(`${EXACT_WORLD}SN.numNodes = 1
SN.node[*].ApplicationName = "ValueReporting"
SN.node[*].Application.maxSampleInterval = 1500\n`);
  // The second word of MT19937 with the seed 3, over 2^32. The first goes to the node's start.
  const draw = 0.07072488032;
  const times = traces.filter(({ text }) => text.startsWith('Sensed')).map(({ time }) => time / 1e12);
  expect(times).toEqual([expect.closeTo(1.5 * draw, 9), expect.closeTo(1.5 * draw + 1.5, 9)]);
});

test.each([false, true])(
  'with isSink %s, each reading goes to the sink, and nothing is passed on',
  (isSink) => {
    const one = dialogue(valueReporting, { parameters: { isSink } });
    const common = { destination: 'SINK', bytes: 20, extra: { node: 1, position: { x: 0, y: 0 } } };
    expect(one.send(reading(3.5)).send(received(valueReporting)).send(reading(-1)).packets).toMatchObject([
      { ...common, data: 3.5, sequenceNumber: 0 },
      { ...common, data: -1, sequenceNumber: 1 },
    ]);
    expect(one.finish()).toEqual({});
  },
);
