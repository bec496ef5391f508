import { expect, test } from 'vitest';
import { reading, received } from '../application.fixture.js';
import { dialogue } from '../../../src/dev/fixtures/dialogue.fixture.js';
import { simpleAggregation } from './index.js';

test.each([1000, 30])('it samples every %i ms from its start, and never sends', (sampleInterval) => {
  const one = dialogue(simpleAggregation, { parameters: { sampleInterval } });
  one
    .send({ type: 'notice.connected', sink: 0, level: 1 })
    .send(reading(20))
    .send(received(simpleAggregation));
  one.expectUntil(2.5 * sampleInterval, {
    0: 'request',
    [sampleInterval]: 'request',
    [2 * sampleInterval]: 'request',
  });
  expect(one.finish()).toEqual({});
});
