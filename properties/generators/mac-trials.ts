// Small networks that try one MAC: topologies, bursts of traffic and faults, all over within a few seconds.
import fc from 'fast-check';
import type { MacSettings } from './macs.js';
import { steps, type Scenario, type Settings } from './scenario.js';
import { macOf } from './whole-networks.js';

const LAST_START = 3;
const SECONDS = 6;

/** Each scenario has only some kinds of trouble, so that calm ones are as likely as any other. */
const TROUBLES = ['spread', 'lopsided', 'lateStarts', 'losses', 'deaths', 'manySenders', 'commands'] as const;

function optional<Value>(arbitrary: fc.Arbitrary<Value>): fc.Arbitrary<Value | undefined> {
  return fc.option(arbitrary, { nil: undefined, freq: 2 });
}

const burst = fc.record({
  count: fc.integer({ min: 1, max: 4 }),
  time: steps(0.1, LAST_START, 0.001),
  gap: optional(steps(0.002, 0.1, 0.002)),
  /** Counts through the other nodes; the greatest stands for all. */
  to: fc.nat(4),
  bytes: optional(steps(10, 100, 10)),
});

function nodeWith(commands: fc.Arbitrary<string | undefined>): fc.Arbitrary<NodeDraft> {
  return fc.record({
    bursts: fc.array(burst, { maxLength: 3 }),
    // At 0 dBm a radio reaches 46 m, so these places give chains and hidden terminals.
    x: steps(0, 80, 20),
    y: steps(0, 20, 20),
    power: optional(fc.constantFrom('-5dBm', '-10dBm')),
    start: optional(steps(0.05, LAST_START, 0.001)),
    joules: optional(steps(0.02, 0.3, 0.02)),
    lost: fc.array(fc.integer({ min: 1, max: 20 }), { maxLength: 3 }),
    outage: optional(fc.record({ from: steps(0, LAST_START, 0.1), length: steps(0.1, 1.5, 0.1) })),
    orders: fc.array(fc.record({ time: steps(0.1, LAST_START, 0.01), command: commands }), { maxLength: 3 }),
  });
}

interface NodeDraft {
  readonly bursts: readonly (typeof burst extends fc.Arbitrary<infer Burst> ? Burst : never)[];
  readonly x: number;
  readonly y: number;
  readonly power: string | undefined;
  readonly start: number | undefined;
  readonly joules: number | undefined;
  readonly lost: readonly number[];
  readonly outage: { readonly from: number; readonly length: number } | undefined;
  readonly orders: readonly { readonly time: number; readonly command: string | undefined }[];
}

const rounded = (time: number): number => Number(time.toFixed(3));

function sends({ bursts }: NodeDraft, self: number, nodeCount: number, isStar: boolean): string[] {
  return bursts.flatMap(({ count, time, gap = 0, to, bytes }) => {
    const other = to % (nodeCount - 1);
    const address = isStar && self > 0 ? 0 : other + (other >= self ? 1 : 0);
    return Array.from({ length: count }, (_, k) =>
      `${rounded(time + k * gap)} send ${to === 4 ? -1 : address} ${bytes ?? ''}`.trim(),
    );
  });
}

/** A node that overhears the others. Only one with another protocol is loud enough to be heard by them. */
function bystanderOf(role: string, mac: MacSettings): Settings {
  const common = {
    xCoor: 5,
    yCoor: -15,
    'Communication.Radio.mode': 'IDEAL',
    ApplicationName: 'ScriptedTraffic',
  };
  if (role === 'foreign')
    return {
      ...common,
      ...macOf({ name: 'BypassMAC', all: {}, first: {}, others: {} }, 0),
      'Application.script': '0.2 send -1; 1.3 send 0',
    };
  return {
    ...common,
    ...macOf({ ...mac, others: mac.passive ?? {} }, role === 'rival' ? 0 : 1),
    'Communication.Radio.TxOutputPower': '-25dBm',
  };
}

export function macTrials(
  macs: fc.Arbitrary<MacSettings>,
  commands: fc.Arbitrary<string | undefined> = fc.constant(undefined),
): fc.Arbitrary<Scenario> {
  return fc
    .record({
      nodes: fc.array(nodeWith(commands), { minLength: 2, maxLength: 4 }),
      has: fc.record(Object.fromEntries(TROUBLES.map((trouble) => [trouble, fc.boolean()]))),
      isCalmPair: fc.constantFrom(false, false, false, false, false, true),
      mac: macs,
      bystander: fc.option(fc.constantFrom('rival', 'passive', 'foreign'), { nil: undefined, freq: 2 }),
      hasSlowCarrierSense: fc.constantFrom(false, false, false, false, false, true),
      drift: optional(fc.constantFrom(0, 0.0002)),
      seed: fc.nat(9999),
    })
    .map(({ mac, drift, seed, isCalmPair, bystander, hasSlowCarrierSense, ...chosen }) => {
      const [nodes, has] = isCalmPair ? [chosen.nodes.slice(0, 2), {}] : [chosen.nodes, chosen.has];
      const list = (items: (node: NodeDraft, index: number) => string[]): string | undefined =>
        (has.losses && nodes.flatMap(items).join(' ')) || undefined;
      const network = {
        'SN.wirelessChannel.sigma': 0,
        'SN.wirelessChannel.bidirectionalSigma': 0,
        'SN.wirelessChannel.lostFrames': list(({ lost }, index) =>
          lost.map((number) => `${index}:${number}`),
        ),
        'SN.wirelessChannel.outages': list(({ outage }, index) =>
          outage ? [`${index}:${outage.from}..${rounded(outage.from + outage.length)}`] : [],
        ),
      };
      const settingsOf = (node: NodeDraft, index: number): Settings => {
        const script = [
          ...(has.manySenders || index === 1
            ? sends(node, index, nodes.length, Object.keys(mac.first).length > 0)
            : []),
          ...node.orders.flatMap(({ time, command }) =>
            has.commands && command ? `${time} command ${command}` : [],
          ),
        ];
        return {
          xCoor: has.spread ? node.x + index : 5 * index,
          yCoor: has.spread ? node.y : undefined,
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
      const extras = bystander && has.manySenders && nodes.length < 4 ? [bystanderOf(bystander, mac)] : [];
      return { seconds: SECONDS, seed, network, nodes: [...nodes.map(settingsOf), ...extras] };
    });
}
