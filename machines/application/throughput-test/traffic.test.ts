import { describe, expect, test } from 'vitest';
import { received } from '../application.fixture.js';
import { dialogue, picoseconds } from '../../../src/dev/fixtures/dialogue.fixture.js';
import { throughputTest } from './index.js';

const LATENCY = 'Application level latency, in ms';
const node = (parameters) => dialogue(throughputTest, { parameters });
const collector = (parameters) => node({ nextRecipient: '1', ...parameters });
const packet = (fields) => received(throughputTest, fields);

describe('a source', () => {
  test.each([
    [{ packet_rate: 4 }, [250, 500, 750, 1000]],
    [{ packet_rate: 4, startupDelay: 0.4 }, [650, 900]],
    // In single precision, 1/3 is 0.3333333432674408.
    [{ packet_rate: 3 }, [333.333343, 666.666687]],
    [{ packet_rate: 0 }, []],
    [{ packet_rate: -4 }, []],
    [{ packet_rate: 4, nextRecipient: '1' }, []],
    [{ packet_rate: 1, nextRecipient: '01' }, [1000]],
  ])('with %j sends at %j', (parameters, times) => {
    expect(node(parameters).timesOf('packet', 1000)).toEqual(times);
  });

  test.each([
    [{}, 105],
    [{ constantDataPayload: 30, packetHeaderOverhead: 2 }, 32],
  ])('with %j numbers its packets of %i bytes from 0', (parameters, bytes) => {
    expect(node({ packet_rate: 2, nextRecipient: '7', ...parameters }).at(1000).packets).toMatchObject([
      { source: '1', destination: '7', bytes, data: 0, sequenceNumber: 0 },
      { source: '1', destination: '7', bytes, data: 0, sequenceNumber: 1 },
    ]);
  });
});

test.each([0, 1])(
  'with the rate %i, a node forwards a packet in its own size, and counts only the latency',
  (packet_rate) => {
    const one = node({ packet_rate, nextRecipient: '7' })
      .at(30)
      .send(packet({ sequenceNumber: 8, createdAt: 5 }));
    expect(one.expectUntil(40, { 30: 'packet' }).packets).toMatchObject([
      { source: '1', destination: '7', bytes: 105, sequenceNumber: 8, createdAt: 5, sentAt: picoseconds(30) },
    ]);
    expect(one.finish()).toEqual({ [LATENCY]: [0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0] });
  },
);

describe('a collector', () => {
  test('counts by source the packets of its own application, and sends nothing', () => {
    const one = collector({ latencyHistogramBuckets: 0 })
      .send(packet())
      .send(packet())
      .send(packet({ source: '3' }));
    one.send(packet({ applicationID: 'other' })).expectUntil(1000, {});
    expect(one.finish()).toEqual({ 'Packets received per node': { 9: 2, 3: 1 } });
  });

  test.each([
    [0, 900, { 9: 1 }],
    [0.25, 250, { 9: 1 }],
    [0.25, 251, undefined],
  ])(
    'with delayLimit %d, a packet that is %i ms old counts as %j, but has a latency',
    (delayLimit, age, counts) => {
      const one = collector({ delayLimit, latencyHistogramBuckets: 1 }).at(1000);
      one.send(packet({ createdAt: picoseconds(1000 - age), sentAt: picoseconds(990) }));
      expect(one.finish()).toEqual({ 'Packets received per node': counts, [LATENCY]: [1, 0] });
    },
  );

  test.each([
    [40, 4, [1, 2, 0, 1, 1]],
    [30.9, 2, [2, 1, 2]],
    [1, 1, [1, 4]],
    [0.9, 4, undefined],
    [40, 0, undefined],
  ])(
    'up to %d ms in %i buckets, the latencies are %j',
    (latencyHistogramMax, latencyHistogramBuckets, counts) => {
      const one = collector({ latencyHistogramMax, latencyHistogramBuckets });
      for (const latency of [0.5, 10.1, 19.9, 30.5, 41]) one.at(latency).send(packet());
      expect(one.finish()[LATENCY]).toEqual(counts);
    },
  );
});
