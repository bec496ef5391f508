// The small scenario that `pirene verify` explores: each node but the first sends that one a packet.
import type { Definition } from '../../simulator/module/definition.js';
import type { Assumptions } from '../../monitor/assumptions.js';
import { COORDINATOR, PHY_802154, type MacSettings } from '../search/generators/macs.js';
import type { Scenario } from '../scenario.js';
import { macOf } from '../search/generators/whole-networks.js';

const IEEE_802154 = {
  all: { ...PHY_802154, frameOrder: 1, beaconOrder: 2, macMinBE: 2, macMaxBE: 2 },
  star: { hub: COORDINATOR },
};

/** Short cycles and small windows, so that all choices can be tried. */
const SMALL: Readonly<Record<string, Omit<MacSettings, 'name'>>> = {
  TMAC: { all: { frameTime: 100, resyncTime: 1 } },
  TunableMAC: { all: { dutyCycle: 0.5 } },
  Basic802154: IEEE_802154,
  StaticGTS802154: IEEE_802154,
  Mac802154: IEEE_802154,
  BaselineBANMac: {
    all: { phyDataRate: 250, beaconPeriodLength: 8, RAP1Length: 4 },
    star: { hub: { isHub: true }, others: { scheduledAccessLength: 1 } },
  },
};

export function exchangeFor(
  name: string,
  definition: Definition,
  nodeCount: number,
  assumptions?: Assumptions,
): Scenario {
  const assumed = { all: assumptions?.parameters ?? {}, star: assumptions?.star };
  const mac = { ...((assumptions ? undefined : SMALL[definition.name]) ?? assumed), name };
  return {
    seconds: 0.29,
    seed: 0,
    network: { 'SN.wirelessChannel.sigma': 0, 'SN.wirelessChannel.bidirectionalSigma': 0 },
    nodes: Array.from({ length: nodeCount }, (_, index) => ({
      xCoor: 5 * index,
      startupRandomization: 0,
      'ResourceManager.sigmaCPUClockDrift': 0,
      'Communication.Radio.mode': 'IDEAL',
      ...macOf(mac, index),
      ApplicationName: 'ScriptedTraffic',
      'Application.isSink': index === 0 || undefined,
      'Application.priority': 7,
      'Application.script': index === 0 ? undefined : '0.15 send 0',
    })),
  };
}
