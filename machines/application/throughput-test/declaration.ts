import { shared, type ApplicationPorts, type Declaration } from 'pirene/module';

export const declaration = {
  name: 'ThroughputTest',
  summary: 'Sends packets at a constant rate to one address, where they are counted.',
  parameters: {
    applicationID: shared.applicationID('throughputTest'),
    collectTraceInfo: shared.collectTraceInfo(),
    priority: shared.priority(),
    packetHeaderOverhead: shared.packetHeaderOverhead(5),
    constantDataPayload: shared.constantDataPayload(100),
    delayLimit: {
      type: 'double',
      unit: 's',
      default: 0,
      meaning: 'Older packets are not counted; 0 for no limit.',
    },
    nextRecipient: {
      type: 'string',
      default: '0',
      meaning: 'The address for packets made or received here. A node that names itself counts them.',
    },
    packet_rate: {
      type: 'double',
      unit: '1/s',
      default: 0,
      usual: [0, 10_000],
      meaning: 'With 0, it makes no packets.',
    },
    startupDelay: {
      type: 'double',
      unit: 's',
      default: 0,
      meaning: 'An extra wait before the first packet.',
    },
    latencyHistogramMax: {
      type: 'int',
      unit: 'ms',
      default: 200,
      meaning: 'Where the last bucket of latencies ends.',
    },
    latencyHistogramBuckets: {
      type: 'int',
      default: 10,
      usual: [0, 1000],
      valid: { atMost: 1_000_000 },
      meaning: 'The number of buckets; with 0 there is no histogram.',
    },
  },
  outputs: {
    'Packets received per node': 'At a collector, by the node that sent them last.',
    'Packets reception rate': 'For each node that sends to this one: packets received over packets made.',
    'Packets loss rate': 'One minus that.',
    'Energy nJ/bit': "The node's consumed energy over the bits of its packets that were counted.",
    'Application level latency, in ms': 'From the last application that sent a packet to this one.',
  },
  quantities: {
    'Packets received per node': {
      unit: 'packets',
      kind: 'count',
      topic: 'delivery',
      caveat:
        'A sender of which nothing ever arrived is not in "Packets received per node". "Packets reception rate" counts it.',
    },
    'Packets reception rate': { unit: 'fraction', kind: 'measure', topic: 'delivery' },
    'Packets loss rate': { unit: 'fraction', kind: 'measure' },
    'Energy nJ/bit': { unit: 'nJ/bit', kind: 'measure', topic: 'energy' },
    'Application level latency, in ms': {
      unit: 'packets',
      kind: 'count',
      topic: 'latency',
      buckets: 'Latency (ms)',
    },
  },
} as const satisfies Declaration;

export type Ports = ApplicationPorts<typeof declaration>;
