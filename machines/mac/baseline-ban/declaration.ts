import { shared, type Declaration, type MacPorts } from 'pirene/module';
import { fixes } from './fixes.js';

const duration = { type: 'double', unit: 'ms', valid: { atLeast: 0 } } as const;
const slots = { type: 'int', unit: 'slots' } as const;

export const declaration = {
  name: 'BaselineBANMac',
  summary: 'The IEEE 802.15.6 draft: a hub and its sensors, with random, scheduled and polled access.',
  parameters: {
    collectTraceInfo: shared.collectTraceInfo(),
    macMaxPacketSize: shared.macMaxPacketSize(1000),
    macBufferSize: shared.macBufferSize(32),
    macPacketOverhead: shared.macPacketOverhead(7),
    isHub: { type: 'bool', default: false, meaning: 'The node sends the beacons and hands out the slots.' },
    allocationSlotLength: {
      ...duration,
      default: 10,
      usual: [1, 256],
      meaning: "A hub's slot. Its beacons carry only the whole milliseconds.",
    },
    beaconPeriodLength: {
      ...slots,
      default: 32,
      usual: [2, 256],
      meaning: "From one of a hub's beacons to the next.",
    },
    RAP1Length: {
      ...slots,
      default: 8,
      usual: [1, 256],
      meaning: "A hub's random access period, which follows the beacon.",
    },
    scheduledAccessLength: {
      ...slots,
      default: 0,
      usual: [0, 255],
      meaning: 'The slots that a sensor asks for. With a negative number it never connects.',
    },
    scheduledAccessPeriod: {
      type: 'int',
      default: 1,
      usual: [1, 256],
      meaning: 'A sensor wakes for one in so many beacons.',
    },
    enableRAP: { type: 'bool', default: true, meaning: 'Data may contend in the random access period.' },
    maxPacketTries: { type: 'int', default: 2, usual: [1, 10], meaning: 'The tries for each frame.' },
    contentionSlotLength: {
      ...duration,
      default: 0.36,
      usual: [0.05, 5],
      meaning: 'One step of a back-off.',
    },
    enhanceGuardTime: {
      type: 'bool',
      default: false,
      meaning: 'Leave two guard times at the end of an access, not one.',
    },
    enhanceMoreData: {
      type: 'bool',
      default: false,
      meaning: 'A sensor tells how many frames wait, not only whether.',
    },
    pollingEnabled: {
      type: 'bool',
      default: false,
      meaning: 'A hub hands its free slots to sensors with more data.',
    },
    naivePollingScheme: {
      type: 'bool',
      default: false,
      meaning: 'It shares all of them out at once, by demand.',
    },
    pTIFS: { ...duration, default: 0.03, meaning: 'The gap between frames.' },
    pTimeSleepToTX: {
      ...duration,
      default: 0.2,
      meaning: "The radio's time to wake, as the MAC believes it to be.",
    },
    phyLayerOverhead: shared.phyFrameOverhead(),
    phyDataRate: shared.phyDataRate(),
    mClockAccuracy: {
      type: 'double',
      default: 0.0001,
      usual: [0.000001, 0.01],
      meaning: 'The worst clock error to allow for.',
    },
  },
  idle: [
    {
      parameters: ['beaconPeriodLength', 'RAP1Length', 'pollingEnabled', 'naivePollingScheme'],
      while: 'the node is no hub',
      holds: ({ isHub }) => !isHub,
    },
    {
      parameters: ['scheduledAccessLength', 'scheduledAccessPeriod'],
      while: 'the node is a hub',
      holds: ({ isHub }) => isHub === true,
    },
    {
      parameters: ['naivePollingScheme'],
      while: 'pollingEnabled is false',
      holds: ({ pollingEnabled }) => !pollingEnabled,
    },
  ],
  outputs: {
    'Beacons sent': 'At a hub.',
    'Beacons received': 'At a sensor.',
    'Data pkt breakdown': 'Data frames, by what became of them. "Channel busy" means that they never fitted.',
    'Mgmt & Ctrl pkt breakdown': 'The same for connection requests and assignments.',
    'pkt TX state breakdown': 'Transmissions of data frames, by the kind of access.',
    'var stats': 'Slots given by polls at a hub, and taken at a sensor.',
  },
  quantities: {
    'Beacons sent': { unit: 'beacons', kind: 'count' },
    'Beacons received': { unit: 'beacons', kind: 'count' },
    'Data pkt breakdown': { unit: 'packets', kind: 'count', topic: 'loss' },
    'Mgmt & Ctrl pkt breakdown': { unit: 'packets', kind: 'count' },
    'pkt TX state breakdown': { unit: 'packets', kind: 'count' },
    'var stats': { unit: 'slots', kind: 'count' },
  },
  broadcasts: ['frame.beacon'],
  fixes,
} as const satisfies Declaration;

export type Ports = MacPorts<typeof declaration>;
