// Settings under which each shipped MAC can work: its roles, and parameters that match the radio and each other.
import fc from 'fast-check';
import { tMac, tunableMac } from '../../../../machines/index.js';
import type { Definition } from '../../../simulator/module/definition.js';
import { someOf, steps, type Settings } from '../../scenario.js';

export interface MacSettings {
  readonly name: string;
  readonly all: Settings;
  /** What node 0 has besides, if it is a coordinator or a hub, and what the others have. */
  readonly star?: { readonly hub?: Settings; readonly others?: Settings } | undefined;
  /** What makes a node listen without taking part, if the protocol has such a role. */
  readonly passive?: Settings;
  /** For how long one packet holds the channel, if the settings can make that long. */
  readonly secondsPerPacket?: number;
}

function valuesOf({ parameters }: Definition, settings: Settings): (name: string) => number {
  return (name) => Number(settings[name] ?? parameters[name]?.default);
}

function peers(
  name: string,
  all: fc.Arbitrary<Settings>,
  timeOfPacket?: (settings: Settings) => number,
): fc.Arbitrary<MacSettings> {
  return all.map((chosen) => ({ name, all: chosen, secondsPerPacket: timeOfPacket?.(chosen) }));
}

function star(
  name: string,
  all: fc.Arbitrary<Settings>,
  hub: Settings,
  others = someOf({}),
): fc.Arbitrary<MacSettings> {
  return fc
    .record({ all, others })
    .map((chosen) => ({ name, all: chosen.all, star: { hub, others: chosen.others } }));
}

/** In kbit/s. A MAC that takes its radio for a faster one gets its acknowledgements late. */
const believedRate = fc.constantFrom(250, 250, 250, 250, 250, 300);

const macBufferSize = fc.integer({ min: 1, max: 8 });

const tunable = someOf({
  macBufferSize,
  dutyCycle: steps(0.05, 0.95, 0.05),
  listenInterval: steps(10, 40, 5),
  beaconIntervalFraction: steps(0, 1.5, 0.25),
  probTx: steps(0.2, 1, 0.2),
  numTx: fc.integer({ min: 1, max: 3 }),
  randomTxOffset: steps(1, 20, 1),
  reTxInterval: steps(1, 20, 1),
  backoffType: fc.integer({ min: 0, max: 3 }),
  CSMApersistance: steps(0.25, 1, 0.25),
  txAllPacketsInFreeChannel: fc.constant(false),
  sleepDuringBackoff: fc.constant(true),
});

/** Each copy follows a train of beacons. */
function timeOfTrains(settings: Settings): number {
  const value = valuesOf(tunableMac, settings);
  const sleep = (value('listenInterval') / 1000) * (1 / value('dutyCycle') - 1);
  return value('numTx') * value('beaconIntervalFraction') * sleep;
}

const tMacSettings = someOf({
  macBufferSize,
  frameTime: steps(100, 600, 50),
  listenTimeout: steps(20, 60, 5),
  contentionPeriod: steps(1, 10, 1),
  waitTimeout: steps(6, 10, 1),
  resyncTime: fc.integer({ min: 1, max: 3 }),
  maxTxRetries: fc.integer({ min: 1, max: 5 }),
  collisionResolution: fc.constantFrom(0, 2),
  allowSinkSync: fc.constant(false),
  useRtsCts: fc.constant(false),
  conservativeTA: fc.constant(false),
  disableTAextension: fc.constant(true),
  useFrts: fc.constant(true),
  fullBufferPriority: fc.constant(true),
  priorityLostContentions: fc.integer({ min: 0, max: 1 }),
  priorityBufferFill: fc.constant(0),
});

/** An active period of fixed length has room for only so many attempts, and the next comes a cycle later. */
function timeOfAttempts(settings: Settings): number {
  const value = valuesOf(tMac, settings);
  const perCycle = value('listenTimeout') / (value('contentionPeriod') + value('waitTimeout'));
  return settings.disableTAextension ? (value('maxTxRetries') / perCycle) * (value('frameTime') / 1000) : 0;
}

export const PHY_802154 = { phyDataRate: 250, phyBitsPerSymbol: 4 };
export const COORDINATOR = { isFFD: true, isPANCoordinator: true };
const requestGTS = fc.integer({ min: 1, max: 8 });

const ieee802154 = fc
  .tuple(
    fc.integer({ min: 0, max: 3 }),
    fc.integer({ min: 0, max: 1 }),
    believedRate,
    someOf({
      macBufferSize,
      enableSlottedCSMA: fc.constant(false),
      batteryLifeExtention: fc.constant(true),
      macMinBE: fc.integer({ min: 1, max: 6 }),
      macMaxCSMABackoffs: fc.integer({ min: 0, max: 3 }),
      macMaxFrameRetries: fc.integer({ min: 1, max: 4 }),
      maxLostBeacons: fc.integer({ min: 1, max: 3 }),
      guardTime: steps(2, 4, 1),
      unitBackoffPeriod: steps(20, 60, 20),
    }),
  )
  .map(([frameOrder, extra, phyDataRate, settings]) => ({
    ...settings,
    ...PHY_802154,
    phyDataRate,
    frameOrder,
    beaconOrder: Math.max(1, frameOrder + extra),
  }));

const baselineBan = fc
  .tuple(
    believedRate,
    someOf({
      macBufferSize,
      allocationSlotLength: fc.constantFrom(12, 10.5),
      beaconPeriodLength: fc.integer({ min: 10, max: 24 }),
      RAP1Length: fc.integer({ min: 3, max: 6 }),
      enableRAP: fc.constant(false),
      maxPacketTries: fc.integer({ min: 1, max: 4 }),
      enhanceGuardTime: fc.constant(true),
      enhanceMoreData: fc.constant(true),
      pollingEnabled: fc.constant(true),
      naivePollingScheme: fc.constant(true),
    }),
  )
  .map(([phyDataRate, settings]) => ({ ...settings, phyDataRate }));

export const MAC_SETTINGS: Readonly<Record<string, fc.Arbitrary<MacSettings>>> = {
  BypassMAC: peers('BypassMAC', someOf({ macMaxPacketSize: steps(40, 140, 20) })),
  TunableMAC: peers('TunableMAC', tunable, timeOfTrains),
  TMAC: peers('TMAC', tMacSettings, timeOfAttempts),
  Basic802154: star('Basic802154', ieee802154, COORDINATOR),
  StaticGTS802154: star(
    'StaticGTS802154',
    ieee802154,
    COORDINATOR,
    someOf({ requestGTS, gtsOnly: fc.boolean() }),
  ),
  Mac802154: star('Mac802154', ieee802154, COORDINATOR, someOf({ requestGTS, enableCAP: fc.boolean() })),
  BaselineBANMac: star(
    'BaselineBANMac',
    baselineBan,
    { isHub: true },
    someOf({
      scheduledAccessLength: fc.integer({ min: 1, max: 8 }),
      scheduledAccessPeriod: fc.integer({ min: 2, max: 3 }),
    }),
  ).map((settings) => ({ ...settings, passive: { scheduledAccessLength: -1 } })),
};

export const MAC_COMMANDS: Readonly<Record<string, fc.Arbitrary<string>>> = {
  TunableMAC: fc.oneof(
    fc.constantFrom(1, 0.1, 0.5).map((share) => `dutyCycle ${share}`),
    steps(10, 40, 10).map((milliseconds) => `listenInterval ${milliseconds}`),
  ),
};
