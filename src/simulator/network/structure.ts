// The parameters of the three modules that only hold others.
import type { Declaration } from '../module/definition.js';

const metres = { unit: 'm', default: 0 } as const;

export const NETWORK = {
  name: 'SN',
  summary: 'The network: its field, its nodes and their surroundings.',
  parameters: {
    field_x: { type: 'int', ...metres, default: 30, meaning: 'The width of the field.' },
    field_y: { type: 'int', ...metres, default: 30, meaning: 'The depth of the field.' },
    field_z: { type: 'int', ...metres, meaning: 'The height of the field.' },
    numNodes: { type: 'int', valid: { atLeast: 0 }, meaning: 'The number of nodes.' },
    deployment: {
      type: 'string',
      default: '',
      // Castalia's manual calls the default so.
      readAs: { custom: '' },
      meaning: 'Rules that place nodes, such as "[0]->center;[1..9]->3x3"; also uniform and randomized_NxM.',
    },
    numPhysicalProcesses: {
      type: 'int',
      default: 1,
      valid: { atLeast: 0 },
      meaning: 'The number of things that sensors can measure.',
    },
    physicalProcessName: {
      type: 'string',
      default: 'CustomizablePhysicalProcess',
      meaning: 'The module of every physical process.',
    },
    wirelessChannelName: {
      type: 'string',
      default: 'WirelessChannel',
      meaning: 'The module of the channel.',
    },
    debugInfoFileName: {
      type: 'string',
      file: true,
      default: 'Castalia-Trace.txt',
      meaning: 'The file that traces are appended to.',
    },
  },
  fixes: {
    exactGrids: {
      group: 'manual',
      defect:
        "A deployment's spacings and centre are whole metres, so a grid can fall short of the field's far edge.",
      correction: 'They are exact.',
    },
    uniformJitter: {
      group: 'manual',
      defect:
        "The jitter of a randomised grid is normal, and scaled by the field's size over the number of columns.",
      correction: 'It is uniform, within a third of the spacing.',
    },
  },
} as const satisfies Declaration;

const coordinate = {
  type: 'double',
  ...metres,
  meaning: 'The position, unless `deployment` places the node.',
} as const;
const angle = { type: 'double', default: 0, noEffect: true, meaning: 'The orientation.' } as const;

export const NODE = {
  name: 'Node',
  summary: 'One node: where it is, when it starts, and which modules it runs.',
  parameters: {
    xCoor: coordinate,
    yCoor: coordinate,
    zCoor: coordinate,
    phi: angle,
    theta: angle,
    startupOffset: {
      type: 'double',
      unit: 's',
      default: 0,
      meaning: 'The earliest time at which the node starts.',
    },
    startupRandomization: {
      type: 'double',
      unit: 's',
      default: 0.05,
      meaning: 'The start is later by a random time up to this.',
    },
    ApplicationName: { type: 'string', meaning: 'The module of the application.' },
    MobilityManagerName: {
      type: 'string',
      default: 'NoMobilityManager',
      meaning: 'The module that moves the node.',
    },
  },
} as const satisfies Declaration;

export const COMMUNICATION = {
  name: 'Communication',
  summary: "The protocols between a node's application and its radio.",
  parameters: {
    MACProtocolName: { type: 'string', default: 'BypassMAC', meaning: 'The module of the MAC.' },
    RoutingProtocolName: { type: 'string', default: 'BypassRouting', meaning: 'The module that routes.' },
  },
} as const satisfies Declaration;
