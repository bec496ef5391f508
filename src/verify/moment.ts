import type { Event } from '../kernel/events.js';
import type { Time } from '../kernel/time.js';
import type { Frame } from '../module/messages.js';
import type { Report } from '../module/reports.js';
import type { ModuleView, NetworkView, NodeView, Sent } from '../network/views.js';

/** What a property sees: one module, just after it has handled one event. */
export class Moment<Context = unknown> {
  constructor(
    readonly network: NetworkView,
    readonly module: ModuleView<Context>,
    readonly event: Event,
    /** Whether the module was running when the event came. */
    readonly wasRunning: boolean,
    /** What it sent in answer, timers included. */
    readonly sent: readonly Sent[],
    readonly reports: readonly Report[],
    /** How many random numbers it drew. */
    readonly draws: number,
  ) {}

  get now(): Time {
    return this.network.now;
  }

  get context(): Context {
    return this.module.context;
  }

  /** For a module that is part of a node. */
  get node(): NodeView {
    return this.module.node as NodeView;
  }

  /** The frame of its own protocol that has come from the radio, if that is the event. */
  get heard(): Frame | undefined {
    const frame = this.received<{ frame: Frame }>('frame.')?.frame;
    return frame?.protocol === this.module.protocol ? frame : undefined;
  }

  /** The frames that a MAC has given to its radio; with a type, only those. */
  frames(type?: string): Frame[] {
    const frames = this.sentAs<{ frame: Frame }>('mac.frame').map(({ frame }) => frame);
    return type === undefined ? frames : frames.filter((frame) => frame.type === type);
  }

  /** The events sent whose type is this, or starts with it if it ends in a dot. */
  sentAs<Payload = unknown>(type: string): (Event & Payload)[] {
    return this.sent.flatMap(({ event }) => (hasType(event, type) ? [event as Event & Payload] : []));
  }

  /** The event that has come, if it has this type and the module was running. */
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- only the caller knows the payload
  received<Payload = unknown>(type: string): (Event & Payload) | undefined {
    return this.wasRunning && hasType(this.event, type) ? (this.event as Event & Payload) : undefined;
  }
}

function hasType({ type }: Event, wanted: string): boolean {
  return wanted.endsWith('.') ? type.startsWith(wanted) : type === wanted;
}
