// Bursts of packets, as the steps of a script for ScriptedTraffic.
import fc from 'fast-check';
import { BROADCAST } from '../../../simulator/module/messages.js';
import { rounded } from '../../scenario.js';
import { optional, steps } from './arbitraries.js';

export interface Burst {
  readonly count: number;
  readonly time: number;
  readonly gap: number | undefined;
  /** Counts through the other nodes, up to `TO_ALL`. */
  readonly to: number;
  readonly bytes: number | undefined;
}

/** What the traffic of all nodes has in common. */
export interface Traffic {
  readonly nodeCount: number;
  /** To whom a node sends: to any other, to or from node 0, or to the next one on the way to that. */
  readonly pattern: 'mesh' | 'star' | 'relay';
  readonly secondsPerPacket: number;
  /** Bursts are long enough to fill queues. */
  readonly hasBacklog: boolean;
  /** If one event sets all nodes off, its time. */
  readonly start: number | undefined;
}

const TO_ALL = 4;
const BACKLOG_FACTOR = 4;
const MOST_PACKETS = 12;
/** All packets together need the channel for at most half the time that one may wait. More would be overload. */
const MOST_BUSY_SECONDS = 15;

export function bursts(latest: number): fc.Arbitrary<Burst[]> {
  const burst = fc.record({
    count: fc.integer({ min: 1, max: 4 }),
    time: steps(0.1, latest, 0.001),
    gap: optional(steps(0.002, 0.1, 0.002)),
    to: fc.nat(TO_ALL),
    bytes: optional(steps(10, 100, 10)),
  });
  return fc.array(burst, { maxLength: 3 });
}

function addressOf({ to }: Burst, self: number, { nodeCount, pattern }: Traffic): number {
  if (to === TO_ALL) return BROADCAST;
  if (pattern === 'relay') return Math.abs(self - 1);
  const other = to % (nodeCount - 1);
  return pattern === 'star' && self > 0 ? 0 : other + Number(other >= self);
}

export function sendsOf(own: readonly Burst[], self: number, traffic: Traffic): string[] {
  const factor = traffic.hasBacklog ? BACKLOG_FACTOR : 1;
  const sends = own.flatMap((burst, rank) => {
    const { count, time, gap = 0, bytes } = burst;
    const first = rank === 0 ? (traffic.start ?? time) : time;
    return Array.from({ length: count * factor }, (_, k) =>
      `${rounded(first + (k * gap) / factor)} send ${addressOf(burst, self, traffic)} ${bytes ?? ''}`.trim(),
    );
  });
  const share = MOST_BUSY_SECONDS / traffic.nodeCount / traffic.secondsPerPacket;
  return sends.slice(0, Math.min(MOST_PACKETS, Math.floor(share)));
}
