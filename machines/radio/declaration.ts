import { shared, type Declaration, type RadioPorts } from 'pirene/module';

export const declaration = {
  name: 'Radio',
  summary: 'A half-duplex radio that listens, transmits or sleeps, and decides which frames survive.',
  parameters: {
    collectTraceInfo: shared.collectTraceInfo(),
    RadioParametersFile: {
      type: 'string',
      file: true,
      default: '',
      meaning: 'The file with the modes, powers and delays of the chip. It must be given.',
    },
    mode: {
      type: 'string',
      default: '',
      meaning: 'The mode at the start; by default the first in the file.',
    },
    state: {
      type: 'string',
      default: 'RX',
      oneOf: ['RX', 'TX', 'SLEEP'],
      meaning: 'The state at the start.',
    },
    TxOutputPower: {
      type: 'string',
      unit: 'dBm',
      default: '',
      meaning: 'One of the output powers in the file, such as "-5dBm"; by default the first.',
    },
    sleepLevel: { type: 'string', default: '', meaning: 'How deeply it sleeps; by default the first level.' },
    carrierFreq: {
      type: 'double',
      unit: 'MHz',
      default: 2400,
      meaning: 'Radios hear and disturb each other only on exactly the same carrier.',
    },
    collisionModel: {
      type: 'int',
      default: 2,
      usual: [0, 2],
      valid: { atLeast: 0, atMost: 3 },
      meaning: '0: signals never disturb each other. 1: any overlap destroys. 2: their powers add up.',
    },
    CCAthreshold: {
      type: 'double',
      unit: 'dBm',
      default: -95,
      usual: [-120, 0],
      meaning: 'The channel is busy from this power on.',
    },
    symbolsForRSSI: {
      type: 'int',
      unit: 'symbols',
      default: 8,
      usual: [0, 256],
      meaning: 'The window over which the power on the air is averaged.',
    },
    carrierSenseInterruptEnabled: {
      type: 'bool',
      default: false,
      meaning: 'Tell the MAC when a signal above the threshold begins.',
    },
    bufferSize: {
      type: 'int',
      unit: 'frames',
      default: 16,
      usual: [1, 10_000],
      meaning: 'How many frames can wait, besides the one on the air.',
    },
    maxPhyFrameSize: {
      type: 'int',
      unit: 'bytes',
      default: 1024,
      usual: [0, 100_000],
      meaning: 'Larger frames are dropped, overhead included; 0 for no limit.',
    },
    phyFrameOverhead: {
      type: 'int',
      unit: 'bytes',
      default: 6,
      usual: [0, 100],
      valid: { atLeast: 0 },
      meaning: 'Added to every frame on the air.',
    },
  },
  outputs: {
    'RX pkt breakdown': 'Every signal that reached the radio, by what became of it.',
    'TXed pkts': 'Frames put on the air.',
    'Buffer overflow': 'Frames refused by a full buffer. As in Castalia, their number is the index.',
  },
  quantities: {
    'RX pkt breakdown': { unit: 'packets', kind: 'count', topic: 'loss' },
    'TXed pkts': { unit: 'packets', kind: 'count' },
    'Buffer overflow': {
      unit: 'packets',
      kind: 'count',
      topic: 'loss',
      caveat:
        'As in Castalia, the radio\'s "Buffer overflow" is 1 whenever it occurs. The number of frames lost is its index, which `pirene results -n --format csv` shows.',
    },
  },
  fixes: {
    addMilliwatts: {
      group: 'models',
      defect:
        'Powers are added by a coarse table that ignores one 7 dB below the other, so weak interferers add up to nothing.',
      correction: 'They are added in milliwatts.',
    },
    followCarrier: {
      group: 'models',
      defect:
        "A radio that changes its carrier keeps the old carrier's power, and misses what is under way on the new one.",
      correction:
        "It has the new carrier's power at once. A frame that is under way there disturbs, but is not received.",
    },
    earlyInterrupts: {
      group: 'models',
      defect:
        'A signal that begins just after the radio has entered RX, before its RSSI is valid, raises no carrier-sense interrupt.',
      correction: 'It raises one, unless the channel was busy already.',
    },
    smoothDqpsk: {
      group: 'models',
      defect:
        "DIFFQPSK's table of bit error rates is interpolated backwards, and jumps to 1 and to 0 at its ends.",
      correction: 'The rate falls steadily, from one half at no signal.',
    },
  },
} as const satisfies Declaration;

export type Ports = RadioPorts<typeof declaration>;
