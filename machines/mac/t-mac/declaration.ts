import { shared, type Declaration, type MacPorts } from 'pirene/module';
import { fixes } from './fixes.js';

const size = { type: 'int', unit: 'bytes', usual: [1, 100], valid: { atLeast: 0 } } as const;
const duration = { type: 'double', unit: 'ms', valid: { atLeast: 0 } } as const;
const period = { ...duration, valid: { atLeast: 0.001 } } as const;

export const declaration = {
  name: 'TMAC',
  summary: 'T-MAC and S-MAC: nodes wake together once in each cycle, and stay awake while there is traffic.',
  parameters: {
    collectTraceInfo: shared.collectTraceInfo(),
    printStateTransitions: shared.printStateTransitions(),
    ackPacketSize: { ...size, default: 11, meaning: 'The size of an ACK.' },
    syncPacketSize: { ...size, default: 11, meaning: 'The size of a SYNC.' },
    rtsPacketSize: { ...size, default: 13, meaning: 'The size of an RTS.' },
    ctsPacketSize: { ...size, default: 13, meaning: 'The size of a CTS.' },
    macMaxPacketSize: shared.macMaxPacketSize(0),
    macPacketOverhead: shared.macPacketOverhead(11),
    macBufferSize: shared.macBufferSize(32),
    maxTxRetries: {
      type: 'int',
      default: 2,
      usual: [1, 100],
      meaning: 'All attempts for a frame, the first included.',
    },
    allowSinkSync: {
      type: 'bool',
      default: true,
      meaning: 'A sink creates a schedule early, and the others wait for it.',
    },
    useFrts: {
      type: 'bool',
      default: false,
      meaning: 'Warn the next hop of a coming RTS, so that it stays awake. Castalia ignores this switch.',
    },
    useRtsCts: { type: 'bool', default: true, meaning: 'Reserve the channel before unicast data.' },
    disableTAextension: {
      type: 'bool',
      default: false,
      meaning: 'A busy channel does not lengthen the active period, and the node sleeps without any check.',
    },
    conservativeTA: {
      type: 'bool',
      default: true,
      meaning: 'Lengthen the active period in whole steps, and check the channel before sleeping.',
    },
    resyncTime: {
      type: 'int',
      unit: 's',
      default: 6,
      valid: { atLeast: 1 },
      meaning: 'How often a schedule is renewed.',
    },
    contentionPeriod: {
      ...duration,
      default: 10,
      usual: [0, 100],
      meaning: 'The longest random wait before sending.',
    },
    listenTimeout: {
      ...period,
      default: 15,
      usual: [1, 1000],
      meaning: 'TA: how long a node stays awake after activity.',
    },
    waitTimeout: {
      ...duration,
      default: 5,
      usual: [0.5, 100],
      meaning: 'How long to wait for the whole of a reply.',
    },
    frameTime: { ...period, default: 610, usual: [10, 10_000], meaning: 'The length of a cycle.' },
    collisionResolution: {
      type: 'int',
      default: 1,
      usual: [0, 2],
      meaning:
        'On losing the channel, contend again 0: at once, 1: after an overheard reservation, 2: next cycle.',
    },
    phyDelayForValidCS: shared.phyDelayForValidCS(),
    phyDataRate: shared.phyDataRate(250),
    phyFrameOverhead: shared.phyFrameOverhead(),
    fullBufferPriority: {
      type: 'bool',
      default: false,
      meaning: 'A node with a nearly full buffer answers an RTS with its own. Not in Castalia.',
    },
    priorityBufferFill: {
      type: 'double',
      default: 0.75,
      usual: [0, 1],
      meaning: 'The share of the buffer that is nearly full.',
    },
    priorityLostContentions: {
      type: 'int',
      default: 2,
      usual: [0, 10],
      meaning: 'The contentions that it must lose first.',
    },
  },
  idle: [
    {
      parameters: ['rtsPacketSize', 'useFrts', 'fullBufferPriority'],
      while: 'useRtsCts is false',
      holds: ({ useRtsCts }) => !useRtsCts,
    },
    {
      parameters: ['priorityBufferFill', 'priorityLostContentions'],
      while: 'fullBufferPriority is false',
      holds: ({ fullBufferPriority }) => !fullBufferPriority,
    },
  ],
  outputs: { 'Sent packets breakdown': 'Frames handed to the radio, by type, repeats included.' },
  quantities: { 'Sent packets breakdown': { unit: 'packets', kind: 'count' } },
  broadcasts: ['frame.sync'],
  fixes,
} as const satisfies Declaration;

export type Ports = MacPorts<typeof declaration>;
