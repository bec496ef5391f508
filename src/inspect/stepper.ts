import * as Effect from 'effect/Effect';
import type { RunPlan } from '../simulator/config/entry.js';
import type { Delivery } from '../simulator/kernel/events.js';
import type { SimulationError } from '../simulator/kernel/scheduler.js';
import type { ModuleActor } from '../simulator/network/module-actor.js';
import type { Environment, Network } from '../simulator/network/network.js';
import { runNowOrRefuse } from '../simulator/network/simulation.js';
import { describeProblem, refuse } from '../base/problems/problems.js';
import { addressOf, selector } from './addresses.js';
import { trapFor, type Trap } from './breakpoints.js';
import { journeyOf } from './journey.js';
import { plain, secondsOf } from './plain.js';
import { KEPT_EVENTS, recordOf, type Entry } from './recorder.js';
import type {
  Breakpoint,
  EventRecord,
  FrameRecord,
  JourneyStep,
  ModuleSnapshot,
  PendingEvent,
  Position,
} from './records.js';
import { Replay } from './replay.js';

/** One that is interrupted leaves the stepper at some event on the way, or where it was. */
export type Move = Effect.Effect<Position, SimulationError>;

/** Moves through one run, forwards and back. */
export class Stepper {
  readonly breakpoints = new Map<number, Breakpoint>();
  /** It is at the present event. */
  replay: Replay;
  private readonly traps = new Map<number, Trap>();
  private breakpointsSet = 0;
  /** For looking at the distant past without leaving the present. */
  private scout: Replay | undefined;
  private failure: { readonly event: number; readonly text: string } | undefined;

  constructor(
    readonly plan: RunPlan,
    readonly environment: Environment,
  ) {
    this.replay = runNowOrRefuse(this.replayTo(0));
  }

  get position(): Position {
    const { handled: event, ended, network } = this.replay;
    const failure = this.failure?.event === event + 1 ? this.failure.text : undefined;
    return { event, time: secondsOf(network.queue.now), ended: ended || failure !== undefined, failure };
  }

  next(count = 1): Move {
    return Effect.suspend(() => this.goTo(this.replay.handled + count));
  }

  back(count = 1): Move {
    return Effect.suspend(() => this.goTo(Math.max(0, this.replay.handled - count)));
  }

  goTo(wanted: number): Move {
    return this.moving(function* () {
      const event = Math.min(wanted, this.lastEvent);
      const distance = event - this.replay.handled;
      // Recording is about ten times slower than replaying.
      if (distance >= 0 && distance <= KEPT_EVENTS + event / 10) yield* this.replay.recordTo(event);
      else this.replay = yield* this.replayTo(event);
    });
  }

  /** To the last event at or before that time, in seconds. */
  until(time: number): Move {
    const until = Math.round(time * 1e12);
    return this.moving(function* () {
      const { replay } = this;
      if (until >= replay.network.queue.now) {
        yield* replay.recordTo(Math.min(replay.handled + KEPT_EVENTS, this.lastEvent), { until });
        if (this.position.ended || (replay.network.queue.peek()?.time ?? 0) > until) return;
      }
      const scout = yield* Replay.begin(this.plan, this.environment);
      yield* scout.skipTo(this.lastEvent, until);
      this.replay = yield* this.replayTo(scout.handled);
    });
  }

  /** To the next breakpoint, but by at most so many events. */
  continue(most = Infinity): Move {
    let hit: number | undefined;
    const move = this.moving(function* () {
      hit = yield* this.replay.hunt(Math.min(this.replay.handled + most, this.lastEvent), this.traps);
    });
    return Effect.map(move, (position) => ({ ...position, hit }));
  }

  /** To the latest breakpoint before the present event, or else to the start. */
  reverse(): Move {
    return Effect.gen({ self: this }, function* () {
      for (
        let [end, length] = [this.replay.handled - 1, KEPT_EVENTS];
        end > 0 && this.traps.size > 0;
        end -= length, length *= 4
      ) {
        const scout = yield* Replay.begin(this.plan, this.environment);
        yield* scout.skipTo(end - length);
        let latest: { event: number; hit: number } | undefined;
        for (let hit; (hit = yield* scout.hunt(end, this.traps)) !== undefined;)
          latest = { event: scout.handled, hit };
        if (latest) return { ...(yield* this.goTo(latest.event)), hit: latest.hit };
      }
      return yield* this.goTo(0);
    });
  }

  /** Returns its number. */
  setBreakpoint({ kind, what = '', where = '' }: Pick<Breakpoint, 'kind'> & Partial<Breakpoint>): number {
    const trap = trapFor({ kind, what, where }, this.replay.network.modules);
    this.traps.set(++this.breakpointsSet, trap);
    this.breakpoints.set(this.breakpointsSet, { kind, what, where });
    return this.breakpointsSet;
  }

  deleteBreakpoint(number: number): void {
    if (!this.breakpoints.delete(number)) refuse(`there is no breakpoint ${number}`);
    this.traps.delete(number);
  }

  /** Any event up to the present one. */
  event(number = this.replay.handled): EventRecord {
    return recordOf(this.replayWith(number).recorder.entryOf(number) as Entry);
  }

  /** The event, the one that caused it, and so on. */
  causes(number = this.replay.handled, most = 12): EventRecord[] {
    const event = this.event(number);
    return event.cause === 0 || most <= 1 ? [event] : [event, ...this.causes(event.cause, most - 1)];
  }

  /** The frame that this event is about; by default the present event's, or else the latest. */
  frame(number?: number): FrameRecord {
    const { recorder } = this.replayWith(number ?? this.replay.handled);
    const id =
      recorder.entryOf(number ?? this.replay.handled)?.frame ??
      (number === undefined ? [...recorder.air.frames.keys()].at(-1) : undefined);
    return (
      recorder.air.frames.get(id ?? NaN) ??
      refuse(number === undefined ? 'no frame has been sent lately' : `event ${number} is about no frame`)
    );
  }

  journey(packet: string): JourneyStep[] {
    return runNowOrRefuse(journeyOf(packet, this.plan, this.environment, this.replay.handled));
  }

  /** Such as `3.mac`; `3` gives all modules of that node. */
  modules(address: string): ModuleSnapshot[] {
    const { network } = this.replay;
    const chosen = network.modules.filter(selector(address));
    if (chosen.length === 0)
      refuse(`no module is called "${address}"`, `The nodes are 0 to ${network.nodes.length - 1}.`);
    const timers = network.queue.pending().filter(({ event }) => event.type.startsWith('timer.'));
    return chosen.map((module) => ({
      path: module.path,
      name: module.definition.name,
      running: module.running,
      states: module.states,
      context: plain(module.chart.context),
      timers: timers.filter(({ receiver }) => receiver === module).map(pendingOf),
    }));
  }

  queue(): PendingEvent[] {
    return this.replay.network.queue.pending().map(pendingOf);
  }

  /** Gives away the network as it is now, and goes on with an equal one. */
  takeNetwork(): Network {
    const { network, handled } = this.replay;
    this.replay = runNowOrRefuse(this.replayTo(handled));
    return network;
  }

  private get lastEvent(): number {
    return this.failure ? this.failure.event - 1 : Infinity;
  }

  /** An event that throws leaves its module half-changed, so the run is made again up to just before it. */
  private moving(move: (this: Stepper) => Effect.fn.Return<void, SimulationError>): Move {
    const recover = ({ problem }: SimulationError, event: number): Effect.Effect<void, SimulationError> =>
      Effect.map(this.replayTo(event - 1), (replay) => {
        this.failure = { event, text: describeProblem(problem) };
        this.replay = replay;
      });
    return Effect.gen({ self: this }, move).pipe(
      Effect.catchTag('SimulationError', (error) =>
        error.problem.event === undefined
          ? error
          : Effect.uninterruptible(recover(error, error.problem.event)),
      ),
      Effect.map(() => this.position),
    );
  }

  private replayTo(event: number, runUp = KEPT_EVENTS / 2): Effect.Effect<Replay, SimulationError> {
    return Effect.gen({ self: this }, function* () {
      const replay = yield* Replay.begin(this.plan, this.environment);
      yield* replay.skipTo(event - runUp);
      // The run is shorter than that, and has ended unrecorded.
      if (replay.ended && replay.handled > 0) return yield* this.replayTo(replay.handled);
      yield* replay.recordTo(event);
      return replay.handled === 0 || replay.recorder.entryOf(replay.handled)
        ? replay
        : yield* this.replayTo(replay.handled, 4 * runUp);
    });
  }

  private replayWith(number: number): Replay {
    const { handled } = this.replay;
    if (!(number >= 1 && number <= handled))
      refuse(handled === 0 ? 'no event has been handled yet' : `the events so far are 1 to ${handled}`);
    const known = [this.replay, this.scout].find((replay) => replay?.recorder.entryOf(number));
    if (known) return known;
    const end = Math.min(handled, number + KEPT_EVENTS / 4);
    return (this.scout = runNowOrRefuse(Effect.tap(this.replayTo(number), (scout) => scout.recordTo(end))));
  }
}

function pendingOf({ time, receiver, event, cause }: Delivery): PendingEvent {
  return { time: secondsOf(time), receiver: addressOf(receiver as ModuleActor), type: event.type, cause };
}
