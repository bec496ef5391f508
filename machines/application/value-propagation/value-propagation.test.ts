import { expect, test } from 'vitest';
import { simulate } from '../../../src/dev/fixtures/simulate.fixture.js';
import { reading, received } from '../application.fixture.js';
import { dialogue } from '../../../src/dev/fixtures/dialogue.fixture.js';
import { valuePropagation } from './index.js';

const node = (parameters) => dialogue(valuePropagation, { parameters });
const heard = (data) => received(valuePropagation, { data });
const outputs = (got, packets) => ({
  'got value': { 'yes/no': got },
  'app packets received': { '': packets },
});

test('a node samples once, when it starts', () => {
  node().expectUntil(100_000, { 0: 'request' });
});

test.each([
  ['a reading', reading(15.5), 1],
  ['a packet', heard(15.5), 2],
])('%s over the threshold is broadcast, and no later value', (_, event, packets) => {
  const one = node().send(event).send(reading(30)).send(heard(40));
  expect(one.packets).toMatchObject([{ destination: '-1', data: 15.5, sequenceNumber: 1, bytes: 10 }]);
  expect(one.finish()).toEqual(outputs(1, packets));
});

test.each([
  [15, 0],
  [0, 0],
  // The initial value, 0, is over this one.
  [-2, 1],
])('a value just at the threshold %i is not passed on, and "got value" is %i', (tempThreshold, got) => {
  const one = node({ tempThreshold }).send(reading(tempThreshold)).send(heard(tempThreshold));
  expect([one.packets, one.finish()]).toEqual([[], outputs(got, 1)]);
});

test('a node that never starts has no value', async () => {
  const { output } = await simulate(`SN.node[*].ApplicationName = "ValuePropagation"
SN.node[*].Application.tempThreshold = -2
SN.node[1].startupOffset = 5\n`);
  expect(
    [0, 1].map((index) => output(`node[${index}].Application`, 'got value', { label: 'yes/no' })),
  ).toEqual([1, 0]);
});
