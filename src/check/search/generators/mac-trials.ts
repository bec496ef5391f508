// Small networks that try one MAC: topologies, bursts of traffic and faults, all over within a few seconds.
import fc from 'fast-check';
import { COMMUNICATION } from '../../../simulator/network/structure.js';
import { macOf, rounded, type Scenario, type Settings } from '../../scenario.js';
import { optional, steps } from './arbitraries.js';
import type { TriedMac } from './module-settings.js';
import { bursts, sendsOf, type Traffic } from './traffic.js';

const LAST_START = 3;
const SECONDS = 6;
const MOST_NODES = 4;
/** At 0 dBm a radio reaches 46 m, so in a chain each node hears only the next. */
const LINK_OF_CHAIN = 40;

/** Each scenario has only some kinds of trouble, so that calm ones are as likely as any other. */
const TROUBLES = [
  ...['lopsided', 'lateStarts', 'losses', 'deaths', 'commands'],
  ...['manySenders', 'commonCause', 'backlog'],
] as const;

type Drafted<Arbitrary> = Arbitrary extends fc.Arbitrary<infer Value> ? Value : never;

const nodeDraft = {
  bursts: bursts(LAST_START),
  x: steps(0, 80, 20),
  y: steps(0, 20, 20),
  power: optional(fc.constantFrom('-5dBm', '-10dBm')),
  start: optional(steps(0.05, LAST_START, 0.001)),
  joules: optional(steps(0.02, 0.3, 0.02)),
  lost: fc.array(fc.integer({ min: 1, max: 20 }), { maxLength: 3 }),
  outage: optional(fc.record({ from: steps(0, LAST_START, 0.1), length: steps(0.1, 1.5, 0.1) })),
};

type NodeDraft = { readonly [Key in keyof typeof nodeDraft]: Drafted<(typeof nodeDraft)[Key]> };

/** The first is the simplest, and so what a counterexample shrinks to. */
const LAYOUTS = {
  cluster: (_, index) => ({ xCoor: 5 * index }),
  // A hub is in the middle, so that the others are hidden from each other and not from it.
  chain: (_, index, isStar) => ({
    xCoor: LINK_OF_CHAIN * (isStar ? Math.ceil(index / 2) * (-1) ** (index + 1) : index),
  }),
  scattered: ({ x, y }, index) => ({ xCoor: x + index, yCoor: y }),
} satisfies Record<string, (node: NodeDraft, index: number, isStar: boolean) => Settings>;

function faultsOf(nodes: readonly NodeDraft[]): Settings {
  const lostFrames = nodes.flatMap(({ lost }, index) => lost.map((number) => `${index}:${number}`));
  const outages = nodes.flatMap(({ outage }, index) =>
    outage ? `${index}:${outage.from}..${rounded(outage.from + outage.length)}` : [],
  );
  return {
    'SN.wirelessChannel.lostFrames': lostFrames.join(' ') || undefined,
    'SN.wirelessChannel.outages': outages.join(' ') || undefined,
  };
}

/** A node that overhears the others. Only one with another protocol is loud enough to be heard by them. */
function bystanderOf(role: string, mac: TriedMac): Settings {
  const common = {
    xCoor: 5,
    yCoor: -15,
    'Communication.Radio.mode': 'IDEAL',
    ApplicationName: 'ScriptedTraffic',
  };
  if (role === 'foreign')
    return {
      ...common,
      ...macOf({ name: COMMUNICATION.parameters.MACProtocolName.default, all: {} }, 0),
      'Application.script': '0.2 send -1; 1.3 send 0',
    };
  return {
    ...common,
    ...macOf(role === 'rival' ? mac : { name: mac.name, all: { ...mac.all, ...mac.passive } }, 0),
    'Communication.Radio.TxOutputPower': '-25dBm',
  };
}

export function macTrials(
  macs: fc.Arbitrary<TriedMac>,
  commands: fc.Arbitrary<string | undefined>,
): fc.Arbitrary<Scenario> {
  const orders = fc.array(fc.record({ time: steps(0.1, LAST_START, 0.01), command: commands }), {
    maxLength: 3,
  });
  return fc
    .record({
      nodes: fc.array(fc.record({ ...nodeDraft, orders }), { minLength: 2, maxLength: MOST_NODES }),
      layout: fc.constantFrom<keyof typeof LAYOUTS>('cluster', 'cluster', 'chain', 'scattered'),
      has: fc.record(Object.fromEntries(TROUBLES.map((trouble) => [trouble, fc.boolean()]))),
      mood: fc.constantFrom('mixed', 'mixed', 'mixed', 'calmPair', 'crowded', 'crowded'),
      mac: macs,
      bystander: optional(fc.constantFrom('rival', 'passive', 'foreign')),
      hasSlowCarrierSense: fc.constantFrom(false, false, false, false, false, true),
      drift: optional(fc.constantFrom(0, 0.0002)),
      seed: fc.nat(9999),
    })
    .map(({ mood, mac, drift, seed, bystander, hasSlowCarrierSense, ...chosen }) => {
      // Independent coins would seldom give either a quiet link or a busy network without faults.
      const { nodes, layout, has } = {
        mixed: chosen,
        calmPair: {
          nodes: chosen.nodes.slice(0, 2),
          layout: 'cluster' as const,
          has: { backlog: chosen.has.backlog },
        },
        crowded: { ...chosen, has: { manySenders: true, commonCause: true, backlog: true } },
      }[mood] as typeof chosen;
      const traffic: Traffic = {
        nodeCount: nodes.length,
        pattern: mac.star ? 'star' : layout === 'chain' ? 'relay' : 'mesh',
        secondsPerPacket: mac.secondsPerPacket ?? 0,
        hasBacklog: has.backlog === true,
        start: has.commonCause ? nodes[1]?.bursts[0]?.time : undefined,
      };
      const settingsOf = (node: (typeof nodes)[number], index: number): Settings => {
        const script = [
          ...(has.manySenders || index === 1 ? sendsOf(node.bursts, index, traffic) : []),
          ...node.orders.flatMap(({ time, command }) =>
            has.commands && command ? `${time} command ${command}` : [],
          ),
        ];
        return {
          ...LAYOUTS[layout](node, index, mac.star !== undefined),
          startupOffset: has.lateStarts ? node.start : undefined,
          'ResourceManager.initialEnergy': has.deaths ? node.joules : undefined,
          'ResourceManager.sigmaCPUClockDrift': drift,
          'Communication.Radio.mode': 'IDEAL',
          'Communication.Radio.symbolsForRSSI': hasSlowCarrierSense ? 32 : undefined,
          'Communication.Radio.TxOutputPower': has.lopsided ? node.power : undefined,
          ...macOf(mac, index),
          ApplicationName: 'ScriptedTraffic',
          'Application.isSink': index === 0 || undefined,
          'Application.script': script.join('; ') || undefined,
        };
      };
      const network = {
        'SN.wirelessChannel.sigma': 0,
        'SN.wirelessChannel.bidirectionalSigma': 0,
        ...(has.losses && faultsOf(nodes)),
      };
      const extras =
        bystander && has.manySenders && nodes.length < MOST_NODES ? [bystanderOf(bystander, mac)] : [];
      return { seconds: SECONDS, seed, network, nodes: [...nodes.map(settingsOf), ...extras] };
    });
}
