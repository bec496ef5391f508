import { expect, test } from 'vitest';
import { bridgeTest } from './bridge-test/index.js';
import { connectivityMap } from './connectivity-map/index.js';
import { defaultsOf, expectBound } from '../../src/dev/fixtures/dialogue.fixture.js';
import { scriptedTraffic } from './scripted-traffic/index.js';
import { simpleAggregation } from './simple-aggregation/index.js';
import { throughputTest } from './throughput-test/index.js';
import { valuePropagation } from './value-propagation/index.js';
import { valueReporting } from './value-reporting/index.js';

test.each([
  [
    'throughputTest',
    throughputTest,
    false,
    5,
    100,
    {
      packet_rate: 0,
      nextRecipient: '0',
      startupDelay: 0,
      delayLimit: 0,
      latencyHistogramMax: 200,
      latencyHistogramBuckets: 10,
    },
  ],
  ['connMap', connectivityMap, false, 8, 8, { packetSpacing: 100, packetsPerNode: 100, packetSize: 32 }],
  ['valuePropagation', valuePropagation, true, 8, 2, { tempThreshold: 15 }],
  [
    'valueReporting',
    valueReporting,
    true,
    8,
    12,
    { isSink: false, maxSampleInterval: 60_000, minSampleInterval: 1000 },
  ],
  ['simpleAggregation', simpleAggregation, true, 8, 2, { isSink: false, sampleInterval: 1000 }],
  [
    'BridgeTest',
    bridgeTest,
    false,
    8,
    0,
    {
      isSink: false,
      reportDestination: '0',
      reportTreshold: 10,
      sampleInterval: 100,
      sampleSize: 12,
      maxPayloadPacketSize: 128,
      reprogramInterval: 86_400,
      reprogramPacketDelay: 500,
      reprogramPayload: 5120,
    },
  ],
  ['scripted', scriptedTraffic, false, 0, 20, { isSink: false, script: '' }],
])(
  "%s has Castalia's defaults, or else those of its page",
  (applicationID, definition, collectTraceInfo, packetHeaderOverhead, constantDataPayload, own) => {
    expect(defaultsOf(definition)).toEqual({
      applicationID,
      collectTraceInfo,
      priority: 1,
      packetHeaderOverhead,
      constantDataPayload,
      ...own,
    });
  },
);

test.each([
  ['packet_rate', 1.1e12, 0.9e12, throughputTest],
  ['latencyHistogramBuckets', 1_000_001, 1_000_000, throughputTest],
  ['packetSpacing', -1, 0, connectivityMap],
  ['maxSampleInterval', 0, 1, valueReporting],
  ['sampleInterval', 0, 1, simpleAggregation],
  ['sampleInterval', 0, 0.5, bridgeTest],
  ['sampleSize', 0, 1, bridgeTest],
  ['maxPayloadPacketSize', 0, 1, bridgeTest],
  ['reprogramInterval', 0, 1, bridgeTest],
  ['reprogramPacketDelay', -1, 0, bridgeTest],
])('%s cannot be %d, but can be %d', (name, refused, accepted, definition) => {
  expectBound(definition, name, refused, accepted);
});
