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
      meaning: 'The size of a set-up packet with the fix sizedSetupPackets. Without it, the size is 0.',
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
  quantities: { 'Buffer overflow': { unit: 'packets', kind: 'count', topic: 'loss' } },
  fixes: {
    sizedSetupPackets: {
      group: 'manual',
      defect: 'The set-up packet of multipath rings has no bytes.',
      correction: 'It has mpathRingsSetupFrameOverhead.',
    },
    anyOuterRing: {
      group: 'manual',
      defect: 'A node takes packets only from the very next ring out.',
      correction: 'It takes them from any ring further out.',
    },
    reportRoutingOverflow: {
      group: 'manual',
      defect: 'The application is not told when the routing buffer is full.',
      correction: 'It gets notice.routingBufferFull.',
    },
  },
} as const satisfies Declaration;

export type Ports = RoutingPorts<typeof declaration>;
