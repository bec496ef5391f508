// A message that travels never changes, and shipped modules share it. A user's module holds copies instead.
import type { Event } from '../../kernel/events.js';
import type { Kind } from '../definition.js';
import { copyOf, freezeDeeply, isAlike } from './plain-data.js';

/** A frame, or a packet of either layer. */
type Message = object;

type Carrier = Event & {
  frame?: { readonly payload?: Message | undefined };
  packet?: Message;
  transmission?: Message;
};

const framesAsWritten = new WeakMap<Message, Message>();

/** The object that the sender of a travelling frame holds, while that is unchanged. Properties compare the two. */
export function asWritten<Frame extends Message>(frame: Frame): Frame {
  const written = framesAsWritten.get(frame);
  return written && isAlike(written, frame) ? (written as Frame) : frame;
}

/**
 * Exchanges travelling messages for one module's copies, and back. A message that has not been changed keeps its
 * counterpart, so `===` still tells that it is the same one, to the module and to whoever watches.
 */
export class Mailbox {
  private readonly held = new WeakMap<Message, Message>();
  private readonly travelling = new WeakMap<Message, Message>();
  /** Properties follow a packet through the MACs and the channel by its identity, so these get it itself, frozen. */
  private readonly onlyCarriesPackets: boolean;

  constructor(kind: Kind) {
    this.onlyCarriesPackets = kind !== 'routing' && kind !== 'application';
  }

  incoming(event: Carrier): Carrier {
    const { frame, packet, transmission } = event;
    if (this.onlyCarriesPackets) {
      freezeDeeply(frame?.payload ?? packet ?? transmission);
      return frame ? { ...event, frame: this.exchange(frame, this.held, this.travelling) } : event;
    }
    if (!packet) return event;
    const confirmed = event.type === 'notice.confirm' ? this.held.get(packet) : undefined;
    return { ...event, packet: confirmed ?? this.exchange(packet, this.held, this.travelling) };
  }

  outgoing(event: Carrier): Carrier {
    const { frame, packet, transmission } = event;
    if (frame) {
      const sent = this.exchange(frame, this.travelling, this.held);
      if (!framesAsWritten.has(sent)) framesAsWritten.set(sent, frame);
      return { ...event, frame: sent };
    }
    if (transmission) return event;
    if (!packet) return copyOf(event);
    return this.isCarried(packet)
      ? event
      : { ...event, packet: this.exchange(packet, this.travelling, this.held) };
  }

  private isCarried(packet: Message): boolean {
    return this.onlyCarriesPackets && Object.isFrozen(packet);
  }

  private exchange(
    message: Message,
    there: WeakMap<Message, Message>,
    back: WeakMap<Message, Message>,
  ): Message {
    const known = there.get(message);
    if (known && isAlike(known, message)) return known;

    const copy: Record<string, unknown> = { ...message };
    for (const key in copy) {
      const part = copy[key];
      if (typeof part !== 'object' || part === null) continue;
      if (key !== 'payload') copy[key] = copyOf(part);
      else if (!this.isCarried(part)) copy[key] = this.exchange(part, there, back);
    }
    there.set(message, copy);
    back.set(copy, message);
    return copy;
  }
}
