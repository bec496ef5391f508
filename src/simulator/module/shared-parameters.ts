// Parameters that all modules of a layer have. Each module lists them itself, with its own defaults, because
// their order decides the order of random draws and differs from module to module.
import type { BooleanParameter, NumberParameter, StringParameter } from './parameters.js';

function size(meaning: string, unit: string, greatest: number): (value: number) => NumberParameter {
  return (value) => ({ type: 'int', unit, default: value, usual: [0, greatest], meaning });
}

export const shared = {
  collectTraceInfo: (value = false): BooleanParameter => ({
    type: 'bool',
    default: value,
    meaning: 'Write what this module does to the trace file.',
  }),

  applicationID: (value: string): StringParameter => ({
    type: 'string',
    default: value,
    meaning: 'Stamped on packets sent. Packets with another ID are ignored, unless this is empty.',
  }),
  priority: (): NumberParameter => ({
    type: 'int',
    default: 1,
    usual: [0, 7],
    meaning: 'The priority of the traffic. Only BaselineBANMac reads it.',
  }),
  packetHeaderOverhead: size('Added to every packet sent.', 'bytes', 100),
  constantDataPayload: size('The payload of a packet that has no size of its own.', 'bytes', 10_000),
  isSink: (): BooleanParameter => ({
    type: 'bool',
    default: false,
    meaning: 'The node collects the data of the others. Routing and MAC protocols may read this too.',
  }),

  maxNetFrameSize: size('Larger packets are dropped, header included; 0 for no limit.', 'bytes', 10_000),
  netDataFrameOverhead: size('The header of a data packet.', 'bytes', 100),
  netBufferSize: size('How many packets can wait.', 'packets', 10_000),

  macMaxPacketSize: size('Larger data frames are dropped, header included; 0 for no limit.', 'bytes', 10_000),
  macPacketOverhead: size('The header of a data frame.', 'bytes', 100),
  macBufferSize: size('How many frames can wait.', 'frames', 10_000),

  printStateTransitions: (): BooleanParameter => ({
    type: 'bool',
    default: false,
    meaning: 'Accepted for old studies. `pirene step` shows every transition.',
    noEffect: true,
  }),
  // A MAC never asks its radio for these, so they must be set to match it.
  phyDataRate: (value?: number): NumberParameter => ({
    type: 'double',
    unit: 'kbit/s',
    default: value,
    valid: { above: 0 },
    meaning: "The radio's data rate, as the MAC believes it to be.",
  }),
  phyDelayForValidCS: (): NumberParameter => ({
    type: 'double',
    unit: 'ms',
    default: 0.128,
    valid: { atLeast: 0 },
    meaning: 'How long the radio must listen before it can sense the channel, as the MAC believes.',
  }),
  phyFrameOverhead: (): NumberParameter =>
    size('What the radio adds to each frame, as the MAC believes.', 'bytes', 100)(6),
};

export type ApplicationParameters = Readonly<
  Record<'applicationID', StringParameter> &
    Record<'packetHeaderOverhead' | 'constantDataPayload', NumberParameter>
>;
export type RoutingParameters = Readonly<Record<'maxNetFrameSize' | 'netDataFrameOverhead', NumberParameter>>;
export type MacParameters = Readonly<Record<'macMaxPacketSize' | 'macPacketOverhead', NumberParameter>>;
