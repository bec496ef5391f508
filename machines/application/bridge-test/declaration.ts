import { shared, type ApplicationPorts, type Declaration } from 'pirene/module';

const positive = { above: 0 };

export const declaration = {
  name: 'BridgeTest',
  summary: 'Sensor nodes report readings that reach a threshold, and sinks flood a software update.',
  parameters: {
    applicationID: shared.applicationID('BridgeTest'),
    collectTraceInfo: shared.collectTraceInfo(),
    priority: shared.priority(),
    packetHeaderOverhead: shared.packetHeaderOverhead(8),
    constantDataPayload: shared.constantDataPayload(0),
    isSink: shared.isSink(),
    reportDestination: {
      type: 'string',
      default: '0',
      meaning: 'The address for reports made or passed on here.',
    },
    reportTreshold: { type: 'int', default: 10, meaning: 'Smaller readings are left out of reports.' },
    sampleInterval: {
      type: 'double',
      unit: 'ms',
      default: 100,
      valid: positive,
      meaning: 'The sampling period.',
    },
    sampleSize: {
      type: 'int',
      unit: 'bytes',
      default: 12,
      valid: positive,
      meaning: 'The size of one reading.',
    },
    reprogramInterval: {
      type: 'int',
      unit: 's',
      default: 86400,
      valid: positive,
      meaning: 'The time between versions.',
    },
    reprogramPacketDelay: {
      type: 'int',
      unit: 'ms',
      default: 500,
      valid: { atLeast: 0 },
      meaning: 'The time between the parts of a version.',
    },
    reprogramPayload: { type: 'int', unit: 'bytes', default: 5120, meaning: 'The size of a version.' },
    maxPayloadPacketSize: {
      type: 'int',
      unit: 'bytes',
      default: 128,
      valid: positive,
      meaning: 'The size of a part, and the most that a report holds.',
    },
  },
  outputs: {
    'Report reception': 'At a sink, by origin: reports heard, and those missing before the last one heard.',
    'Reprogram reception': 'At a sensor node: the same for the parts of all versions.',
  },
  quantities: {
    'Report reception': { unit: 'packets', kind: 'count', topic: 'delivery' },
    'Reprogram reception': { unit: 'packets', kind: 'count', topic: 'delivery' },
  },
} as const satisfies Declaration;

export type Ports = ApplicationPorts<typeof declaration>;
