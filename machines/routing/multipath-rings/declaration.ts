import { shared, type Declaration, type RoutingPorts } from 'pirene/module';

export const declaration = {
  name: 'MultipathRingsRouting',
  summary: 'Nodes form rings round a sink by their distance in hops, and each ring passes packets inwards.',
  parameters: {
    collectTraceInfo: shared.collectTraceInfo(),
    maxNetFrameSize: shared.maxNetFrameSize(0),
    netBufferSize: shared.netBufferSize(32),
    netDataFrameOverhead: shared.netDataFrameOverhead(14),
    mpathRingsSetupFrameOverhead: {
      type: 'int',
      unit: 'bytes',
      default: 13,
      noEffect: true,
      meaning: 'The size of a set-up packet, which in Castalia is 0 whatever this says.',
    },
    netSetupTimeout: {
      type: 'int',
      unit: 'ms',
      default: 50,
      valid: { atLeast: 0 },
      meaning: 'How long a node collects offers after the first, before it takes a level.',
    },
  },
  outputs: { 'Buffer overflow': 'Packets for the sink that found the buffer full.' },
} as const satisfies Declaration;

export type Ports = RoutingPorts<typeof declaration>;
