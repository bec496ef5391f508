// What several properties of T-MAC read from an event.
import { BROADCAST, type PacketFate } from 'pirene/module';
import type { Moment } from 'pirene/properties';
import type { Context } from '../../../machines/mac/t-mac/context.js';
import { navOf } from '../../../machines/mac/t-mac/frames.js';
import { fatesIn } from '../../common.js';

/** Whether the frame that has come is one of another node's exchange, or an FRTS for this node. */
export function silences({ heard, node }: Moment): boolean {
  if (!heard || heard.destination === BROADCAST) return false;
  return (heard.type === 'frame.frts') === (heard.destination === node.index);
}

/** The reservations that a node has heard, kept apart from its own record of them. */
export class Reservations {
  private until = 0;

  /** To be called for every event. It tells whether the channel was reserved when that came. */
  follow(moment: Moment<Context>): boolean {
    const { clock } = moment.context.ports;
    const wasReserved = clock < this.until;
    if (moment.heard && silences(moment)) this.until = Math.max(this.until, clock + navOf(moment.heard));
    return wasReserved;
  }
}

export function findsChannelBusy(moment: Moment<Context>): boolean {
  return moment.received('timer.assess') && moment.wasIn('sensing')
    ? moment.context.ports.assessChannel() === 'busy'
    : moment.received('notice.carrierSensed') !== undefined;
}

/** It has a frame that needs an RTS, and is free to send one. */
export function canContend({ module, context: { ports, buffer, attemptsLeft } }: Moment<Context>): boolean {
  const hasUnicast = (buffer[0]?.destination ?? BROADCAST) !== BROADCAST && attemptsLeft > 0;
  return (
    hasUnicast && ports.parameters.useRtsCts && module.isIn('own') && module.isIn('listening', 'sensing')
  );
}

/** The active period lasts for TA beyond `extra` from now, unless it is fixed. */
export function staysAwake(
  { context: { ports, deadline, timing } }: Moment<Context>,
  extra: number,
): boolean {
  return ports.parameters.disableTAextension || deadline >= ports.clock + extra + timing.listen;
}

/** The fates of frames that have been in service. */
export function endingsIn(moment: Moment): PacketFate[] {
  return fatesIn(moment).flatMap(({ fate }) => (fate === 'bufferFull' || fate === 'oversized' ? [] : fate));
}
