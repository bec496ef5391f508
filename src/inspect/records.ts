// What the stepper tells. All of it is plain data, and all times are in seconds.

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

export type Deed =
  | { readonly kind: 'guard'; readonly name: string; readonly answer: boolean }
  | { readonly kind: 'action'; readonly name: string }
  | {
      readonly kind: 'draw';
      readonly stream: number;
      readonly below: number | undefined;
      readonly value: number;
    }
  | { readonly kind: 'send'; readonly to: string; readonly type: string; readonly time: number }
  /** Of a step, after its guards and actions. */
  | {
      readonly kind: 'transition';
      readonly id: string;
      readonly on: string;
      readonly from: string;
      readonly to: readonly string[];
    };

export interface EventSummary {
  /** Counts from 1. */
  readonly number: number;
  readonly time: number;
  readonly receiver: string;
  readonly type: string;
  /** The event during which it was scheduled; 0 for the set-up. */
  readonly cause: number;
  /** The frame that it is about, if any. */
  readonly frame: number | undefined;
}

export interface EventRecord extends EventSummary {
  readonly sender: string;
  readonly payload: Json;
  /** In the order in which they happened. */
  readonly deeds: readonly Deed[];
}

export interface Reception {
  readonly node: number;
  /** In dBm. */
  readonly power: number;
  /** Absent while it is being received. */
  fate: string | undefined;
  /** The event that decided it. */
  decidedAt: number | undefined;
  /** Such as `asleep` or `sending`, if the radio was not listening. */
  radio: string | undefined;
  /** The other frames that were on the air at this radio. */
  readonly overlaps: { readonly frame: number; readonly sender: number; readonly power: number }[];
}

export interface FrameRecord {
  /** The number of the event in which it went on the air. */
  readonly id: number;
  readonly sender: number;
  readonly destination: number;
  readonly type: string;
  readonly bytes: number;
  readonly begin: number;
  end: number | undefined;
  /** The application's packet inside, as `SOURCE:NUMBER`. */
  readonly packet: string | undefined;
  readonly receptions: Reception[];
}

export interface Span {
  readonly node: number;
  readonly lane: 'radio' | 'mac';
  readonly state: string;
  readonly begin: number;
  /** The event that began it. */
  readonly event: number;
  end: number | undefined;
}

export interface PendingEvent {
  readonly time: number;
  readonly receiver: string;
  readonly type: string;
  readonly cause: number;
}

export interface ModuleSnapshot {
  readonly path: string;
  readonly name: string;
  readonly running: boolean;
  readonly states: readonly string[];
  readonly context: Json;
  readonly timers: readonly PendingEvent[];
}

export interface JourneyStep {
  readonly event: number;
  readonly time: number;
  readonly node: number;
  readonly text: string;
}

export interface Position {
  /** How many events have been handled. */
  readonly event: number;
  readonly time: number;
  readonly ended: boolean;
  /** The breakpoint that has stopped it. */
  readonly hit?: number | undefined;
  /** Why the next event cannot be handled. */
  readonly failure?: string | undefined;
}

export interface Breakpoint {
  readonly kind: 'state' | 'event' | 'lost' | 'change';
  /** A state, an event type, a frame type, or a path into the context. */
  readonly what: string;
  /** Such as `3.mac`, `radio` or `1,2`; empty for everywhere. */
  readonly where: string;
}
