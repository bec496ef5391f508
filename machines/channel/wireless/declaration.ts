import { shared, type ChannelPorts, type Declaration } from 'pirene/module';

const cellSize = { type: 'int', unit: 'm', meaning: 'The size of a cell, if nodes may move.' } as const;

export const declaration = {
  name: 'WirelessChannel',
  summary: 'Decides who hears a transmission and how strongly, by distance, shadowing, a map and fading.',
  parameters: {
    collectTraceInfo: shared.collectTraceInfo(),
    onlyStaticNodes: {
      type: 'bool',
      default: true,
      meaning: 'Losses are kept between nodes. With false they are kept between cells, and nodes may move.',
    },
    xCellSize: { ...cellSize, default: 5 },
    yCellSize: { ...cellSize, default: 5 },
    zCellSize: { ...cellSize, default: 1 },
    pathLossExponent: {
      type: 'double',
      default: 2.4,
      usual: [1, 10],
      valid: { above: 0 },
      meaning: 'Ten times the distance adds ten times this to the loss, in dB.',
    },
    PLd0: {
      type: 'double',
      unit: 'dB',
      default: 55,
      usual: [0, 120],
      meaning: 'The loss at the distance d0.',
    },
    d0: { type: 'double', unit: 'm', default: 1, valid: { above: 0 }, meaning: 'The reference distance.' },
    sigma: {
      type: 'double',
      unit: 'dB',
      default: 4,
      usual: [0, 20],
      meaning: 'The standard deviation of the shadowing, which is drawn once for each pair.',
    },
    bidirectionalSigma: {
      type: 'double',
      unit: 'dB',
      default: 1,
      usual: [0, 20],
      meaning: 'The standard deviation of the difference between the two directions of a pair.',
    },
    pathLossMapFile: {
      type: 'string',
      file: true,
      default: '',
      meaning: 'Losses that replace those of the model.',
    },
    temporalModelParametersFile: {
      type: 'string',
      file: true,
      default: '',
      meaning: 'The fading model, if any.',
    },
    signalDeliveryThreshold: {
      type: 'double',
      unit: 'dBm',
      default: -100,
      usual: [-150, -50],
      meaning: 'Weaker signals reach no radio, not even as interference.',
    },
  },
  outputs: {
    'Fade depth distribution': 'With a fading model: the fade in dB, each time that a link is used.',
  },
} as const satisfies Declaration;

export type Ports = ChannelPorts<typeof declaration>;
