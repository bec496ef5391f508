import { shared, type Declaration, type ResourcePorts } from 'pirene/module';

const flash = {
  type: 'double',
  default: 0,
  noEffect: true,
  meaning: 'Flash memory is not modelled.',
} as const;
const processor = { noEffect: true, meaning: "The processor's power states are not modelled." } as const;

export const declaration = {
  name: 'ResourceManager',
  summary: "Holds a node's battery and the drift of its clock.",
  parameters: {
    collectTraceInfo: shared.collectTraceInfo(),
    ramSize: { type: 'double', unit: 'bytes', default: 0, meaning: 'The memory that modules can reserve.' },
    flashSize: flash,
    flashWriteCost: flash,
    flashReadCost: flash,
    imageSize: flash,
    cpuPowerSpeedLevelNames: { type: 'string', default: '', ...processor },
    cpuPowerPerLevel: { type: 'string', default: '', ...processor },
    cpuSpeedPerLevel: { type: 'string', default: '', ...processor },
    cpuInitialPowerLevel: { type: 'int', default: -1, ...processor },
    sigmaCPUClockDrift: {
      type: 'double',
      default: 0.00003,
      usual: [0, 0.001],
      meaning:
        "The standard deviation of the clock's drift, which is drawn once and cut off at three times this.",
    },
    initialEnergy: {
      type: 'double',
      unit: 'J',
      default: 18720,
      usual: [0.000001, 10_000_000],
      meaning: 'The full battery; the default is two AA cells. With 0 or less, nothing is metered.',
    },
    baselineNodePower: {
      type: 'double',
      unit: 'mW',
      default: 6,
      valid: { atLeast: 0 },
      meaning: 'What the node draws besides its radio.',
    },
    periodicEnergyCalculationInterval: {
      type: 'double',
      unit: 'ms',
      default: 1000,
      valid: { above: 0 },
      meaning: 'The longest time between two settlements of the battery. Death is noticed only at one.',
    },
  },
  outputs: {
    'Consumed Energy': 'In joules.',
    'Remaining Energy': 'In joules.',
    'Refused RAM': 'Reservations that did not fit, in bytes.',
    'Dead Node': 'For a node that has died: 1, and the time in seconds.',
    'Estimated network lifetime (days)':
      'At node 0: when the first battery would be empty, at the rates so far.',
  },
  quantities: {
    'Consumed Energy': { unit: 'J', kind: 'measure', topic: 'energy' },
    'Remaining Energy': { unit: 'J', kind: 'measure' },
    'Refused RAM': { unit: 'bytes', kind: 'count' },
    'Dead Node': { kind: 'count', labels: { time: { unit: 's', kind: 'measure' } } },
    'Estimated network lifetime (days)': { unit: 'days', kind: 'measure', topic: 'energy' },
  },
  fixes: {
    freshLifetime: {
      group: 'models',
      defect: "The network's lifetime uses the energy of each node's last settlement, so it is too long.",
      correction: 'All batteries are settled first.',
    },
    lifetimeEndsAtDeath: {
      group: 'models',
      defect: "A dead node's lifetime is taken to be the length of the run, so it grows with sim-time-limit.",
      correction: 'It is the time of its death.',
    },
  },
} as const satisfies Declaration;

export type Ports = ResourcePorts<typeof declaration>;
