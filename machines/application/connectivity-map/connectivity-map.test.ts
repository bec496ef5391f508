import { expect, test } from 'vitest';
import { build } from '../../../src/dev/fixtures/simulate.fixture.js';
import { received } from '../application.fixture.js';
import { dialogue } from '../../../src/dev/fixtures/dialogue.fixture.js';
import { connectivityMap } from './index.js';

const node = (parameters, self = 1) => dialogue(connectivityMap, { parameters, self });

test.each([
  [0, 3, 100, [0, 100, 200]],
  [1, 3, 100, [300, 400, 500]],
  [3, 2, 40, [240, 280]],
  [1, 1, 100, [100]],
  [1, 0, 100, []],
])('node %i sends its %i packets, %i ms apart, at %j', (self, packetsPerNode, packetSpacing, times) => {
  expect(node({ packetsPerNode, packetSpacing }, self).timesOf('packet', 5000)).toEqual(times);
});

test.each([
  [{}, 32 + 8],
  [{ packetSize: 1, packetHeaderOverhead: 3 }, 1 + 3],
  [{ packetSize: 0 }, 8 + 8],
  [{ packetSize: -5, constantDataPayload: 11 }, 11 + 8],
])('with %j it broadcasts %i bytes', (parameters, bytes) => {
  expect(node({ packetsPerNode: 2, ...parameters }).at(1000).packets).toMatchObject([
    { destination: '-1', bytes, sequenceNumber: 0 },
    { destination: '-1', bytes, sequenceNumber: 1 },
  ]);
});

test('before, during and after its turn it counts by source the numbers within its own burst', () => {
  const one = node({ packetsPerNode: 3 });
  const hear = (source, sequenceNumber) => one.send(received(connectivityMap, { source, sequenceNumber }));
  for (const time of [0, 350, 1000]) hear('4', 2).at(time);
  hear('4', 0);
  hear('4', 3);
  hear('5', 3);
  expect(one.finish()).toEqual({ 'Packets received': { '4 Success': 4, '5 Success': 0 } });
});

test('a run that is too short for all turns is refused', () => {
  const lasting = (limit) => () =>
    build(`SN.node[*].ApplicationName = "ConnectivityMap"\nsim-time-limit = ${limit}\n`);
  expect(lasting('19999ms')).toThrow("packetsPerNode needs 20 s for all nodes' turns");
  expect(lasting('20s')).not.toThrow();
});
