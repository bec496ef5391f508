// Where the packets of a run have ended, if none has arrived. It follows their way, from the sender down and up again.
import type { RadioTally } from '../module/definition.js';
import type { PacketFate } from '../module/reports.js';
import type { Traffic } from '../module/traffic.js';
import type { NetworkNode, RunningNetwork } from './module-actor.js';

const MOST_NAMED = 3;

const DROPS: Partial<Record<PacketFate, string>> = {
  bufferFull: "the MAC's buffer was full",
  noAcknowledgement: 'the MAC got no acknowledgement',
  channelBusy: 'the MAC found the channel busy',
  notConnected: 'the MAC was not connected to a coordinator or hub',
  discarded: 'the MAC discarded them',
};

const MISSES = {
  notListening: 'while the radio was asleep or sending',
  tooWeak: 'below the sensitivity',
  interference: 'in collisions',
  bitErrors: 'to noise',
  wrongModulation: 'for their modulation',
} as const satisfies Partial<Record<keyof RadioTally, string>>;

export function whereLost(network: RunningNetwork): string[] {
  const { traffic, nodes } = network;
  const strangers = [...traffic.destinations].filter((address) => isNumber(address) && !nodes[+address]);
  const drops = [
    ...(strangers.length > 0 ? [`no node has the address ${some(strangers)}`] : []),
    ...[...traffic.oversized.keys()].map((limit) => `they were larger than ${limit}`),
    ...Object.entries(DROPS).flatMap(([fate, text]) => (traffic.fates.has(fate as PacketFate) ? text : [])),
    ...(nodes.some((node) => tallyOf(node)?.overflows) ? ["the radio's buffer was full"] : []),
  ];
  if (strangers.length === traffic.destinations.size) return drops;
  if (traffic.putOnAir > 0) return [...drops, afterSending(network)];
  return drops.length > 0 ? drops : [beforeSending(traffic)];
}

function beforeSending({ givenToMac, destinations }: Traffic): string {
  return givenToMac === 0
    ? `the routing module gave none to the MAC, as when it has no route to ${some([...destinations])}`
    : 'the MAC put none on the air, as when it finds no coordinator, hub or neighbour that answers';
}

function afterSending({ traffic, nodes }: RunningNetwork): string {
  const addresses = [...traffic.destinations];
  if (traffic.ofAnotherApplication > 0) return 'the receiving application has another applicationID';
  if (traffic.givenToRouting > 0)
    return `they reached a routing module, but none took those for ${some(addresses)} as its own`;

  const isAddressed = addresses.every(isNumber);
  const receivers = isAddressed ? addresses.flatMap((address) => nodes[+address] ?? []) : nodes;
  const who = isAddressed ? `node ${some(receivers.map(({ index }) => String(index)))}` : 'any node';
  const tallies = receivers.flatMap((node) => tallyOf(node) ?? []);
  const has = (fate: keyof RadioTally): boolean => tallies.some((tally) => tally[fate] > 0);
  const misses = Object.entries(MISSES).flatMap(([fate, text]) =>
    has(fate as keyof RadioTally) ? text : [],
  );

  const where = isAddressed ? ` at ${who}` : '';
  const lost = misses.length > 0 ? [`frames were lost${where} ${misses.join(', and ')}`] : [];
  const kept = has('received')
    ? [
        `frames were received${where}, but no MAC passed a packet up, as when it is another protocol or address`,
      ]
    : [];
  if (lost.length + kept.length > 0) return [...lost, ...kept].join('; ');
  if (!receivers.some(({ radio }) => radio.running)) return `${who} had not started, or was dead`;
  return `no signal reached ${who}, as when it is out of range, with no link, or on another carrier`;
}

function tallyOf({ radio: { definition, chart } }: NetworkNode): RadioTally | undefined {
  return definition.tally?.(chart.context);
}

/** Other addresses, such as SINK and the -1 of a broadcast, mean what the routing module takes them to. */
function isNumber(address: string): boolean {
  return /^\d+$/.test(address);
}

function some(names: readonly string[]): string {
  const first = names.toSorted((a, b) => a.localeCompare(b, 'en', { numeric: true })).slice(0, MOST_NAMED);
  return first.join(' or ') + (names.length > MOST_NAMED ? ' or others' : '');
}
