import { shared, type Declaration, type ProcessPorts } from 'pirene/module';

const source = {
  type: 'string',
  default: '',
  meaning: 'Snapshots of a source, each "time x y value", separated by semicolons.',
} as const;

function unusedSource(index: number): NonNullable<Declaration['idle']>[number] {
  return {
    parameters: [`source_${index}`],
    while: `numSources is below ${index + 1}`,
    holds: ({ numSources }) => Number(numSources) <= index,
  };
}

export const declaration = {
  name: 'CustomizablePhysicalProcess',
  summary: 'Gives each node a fixed value, or sums the effect of up to five moving sources.',
  parameters: {
    collectTraceInfo: shared.collectTraceInfo(),
    inputType: {
      type: 'int',
      default: 1,
      valid: { atLeast: 0, atMost: 1 },
      meaning: '0: fixed values. 1: sources.',
    },
    directNodeValueAssignment: {
      type: 'string',
      default: '(0)',
      meaning: 'The fixed values: that of all nodes in brackets, then exceptions, as in "(0) 6:40".',
    },
    multiplicative_k: {
      type: 'double',
      default: 0.25,
      meaning: 'k: at distance d a source gives value / (k d + 1)^a.',
    },
    attenuation_exp_a: { type: 'double', default: 1, meaning: 'a in that formula.' },
    sigma: {
      type: 'double',
      default: 0.2,
      meaning: 'The deviation of a noise that is added only with the fix processNoise.',
    },
    max_num_snapshots: { type: 'int', default: 10, meaning: 'The most snapshots that a source may have.' },
    numSources: { type: 'int', default: 1, usual: [0, 5], meaning: 'How many of the five sources are used.' },
    source_0: { ...source, default: '0 10 10 30.5; 5 10 10 45; 12 10 10 7.3' },
    source_1: source,
    source_2: source,
    source_3: source,
    source_4: source,
    tracefileName: {
      type: 'string',
      default: '',
      noEffect: true,
      meaning: 'Values from a file are not modelled.',
    },
    description: { type: 'string', default: 'Fire', meaning: 'What the process stands for, for the reader.' },
  },
  idle: [
    {
      parameters: ['directNodeValueAssignment'],
      while: 'inputType is 1',
      holds: ({ inputType }) => inputType === 1,
    },
    {
      parameters: [
        'multiplicative_k',
        'attenuation_exp_a',
        'sigma',
        'max_num_snapshots',
        'numSources',
        'source_0',
        'source_1',
        'source_2',
        'source_3',
        'source_4',
      ],
      while: 'inputType is 0',
      holds: ({ inputType }) => inputType === 0,
    },
    ...[0, 1, 2, 3, 4].map(unusedSource),
  ],
  fixes: {
    processNoise: {
      group: 'manual',
      defect: "The noise in the manual's formula for a physical process is never added.",
      correction: 'Each sum over sources gets a normal noise of the deviation sigma.',
    },
  },
} as const satisfies Declaration;

export type Ports = ProcessPorts<typeof declaration>;
