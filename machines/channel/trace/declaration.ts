import { shared, type ChannelPorts, type Declaration } from 'pirene/module';

export const declaration = {
  name: 'TraceChannel',
  summary: 'Replays measured losses between one coordinator and its leaves. Positions play no part.',
  parameters: {
    collectTraceInfo: shared.collectTraceInfo(),
    coordinator: {
      type: 'int',
      default: 0,
      valid: { atLeast: 0 },
      meaning: 'The node at the centre of the star.',
    },
    traceStep: {
      type: 'int',
      unit: 'ms',
      default: 5,
      valid: { above: 0 },
      meaning: 'The time per line of the file.',
    },
    traceFile: {
      type: 'string',
      file: true,
      default: '',
      meaning: 'The losses in dB: a line for each instant, a column for each leaf. It must be given.',
    },
    signalDeliveryThreshold: {
      type: 'double',
      unit: 'dBm',
      default: -100,
      usual: [-150, -50],
      meaning: 'Weaker signals reach no radio.',
    },
    pathlossMapFile: {
      type: 'string',
      file: true,
      default: '',
      meaning: 'Losses between leaves. As in Castalia, a>b is the loss from b to a, and 0 is no link.',
    },
    pathlossMapOffset: {
      type: 'double',
      unit: 'dB',
      default: 0,
      meaning: 'Added to every loss of that map.',
    },
    temporalModelParametersFile: {
      type: 'string',
      file: true,
      default: '',
      meaning: 'The fading model for the links of that map.',
    },
    leafLinkProbability: {
      type: 'double',
      default: 0,
      usual: [0, 1],
      meaning: 'Without a map, the chance of each one-way link between leaves.',
    },
    leafPathloss: {
      type: 'double',
      unit: 'dB',
      default: 80,
      meaning: 'Without a map, the loss of such a link.',
    },
  },
  idle: [
    {
      parameters: ['pathlossMapOffset', 'temporalModelParametersFile'],
      while: 'there is no pathlossMapFile',
      holds: ({ pathlossMapFile }) => pathlossMapFile === '',
    },
    {
      parameters: ['leafLinkProbability', 'leafPathloss'],
      while: 'there is a pathlossMapFile',
      holds: ({ pathlossMapFile }) => pathlossMapFile !== '',
    },
  ],
  outputs: {
    'Sensor-to-sensor links': 'Each signal at each node with a link, by whether it was strong enough.',
  },
  quantities: { 'Sensor-to-sensor links': { unit: 'signals', kind: 'count' } },
} as const satisfies Declaration;

export type Ports = ChannelPorts<typeof declaration>;
