// The small scenario that `pirene verify` explores: each node but the first sends that one a packet.
import { macOf, type Scenario } from '../scenario.js';
import type { Subject } from '../subject.js';

export function exchangeFor({ module: name, assumptions, trials }: Subject, nodeCount: number): Scenario {
  const [assumed, small] = [assumptions?.star, trials?.small?.star];
  const mac = {
    name,
    all: { ...assumptions?.parameters, ...trials?.small?.parameters },
    star: { hub: { ...assumed?.hub, ...small?.hub }, others: { ...assumed?.others, ...small?.others } },
  };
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
