import { test } from 'vitest';
import { reading, received } from './application.fixture.js';
import { bridgeTest } from './bridge-test/index.js';
import { connectivityMap } from './connectivity-map/index.js';
import { dialogue, expectTrace, TRACED } from '../../src/dev/fixtures/dialogue.fixture.js';
import { simpleAggregation } from './simple-aggregation/index.js';
import { throughputTest } from './throughput-test/index.js';
import { valuePropagation } from './value-propagation/index.js';
import { valueReporting } from './value-reporting/index.js';

test.each([
  ['a source', throughputTest, { packet_rate: 1 }, {}, ['#0']],
  ['a collector', throughputTest, { nextRecipient: '1' }, {}, ['Not sending', '#6 .* 9']],
  ['ConnectivityMap', connectivityMap, { packetsPerNode: 1 }, {}, ['#6 .* 9', '#0']],
  ['ValuePropagation', valuePropagation, {}, {}, ['21.5']],
  ['SimpleAggregation', simpleAggregation, {}, {}, ['21.5']],
  ['a reporting node', valueReporting, {}, {}, ['21.5']],
  ['a reporting sink', valueReporting, { isSink: true }, {}, ['21.5', '^Sink received from: 9 \tvalue=4$']],
  [
    "a bridge's sensor",
    bridgeTest,
    { sampleSize: 128 },
    { extra: 'update' },
    ['^Sending report packet, sequence number 1$', 'part 6 .* 4'],
  ],
  [
    "a bridge's sink",
    bridgeTest,
    { isSink: true },
    { extra: 'report' },
    ['^Received report from 4$', '^Sending reprogram packet, version 1, sequence 1$'],
  ],
])(
  '%s traces its part in a reading, a packet and the first second',
  (_, definition, parameters, fields, parts) => {
    const one = dialogue(definition, { parameters: { ...TRACED, ...parameters } }).send(reading(21.5));
    expectTrace(one.send(received(definition, { sequenceNumber: 6, data: 4, ...fields })).at(1000), ...parts);
  },
);
