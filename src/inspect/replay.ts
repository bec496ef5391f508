// One pass through a run, from its start. Going back is making another.
import * as Effect from 'effect/Effect';
import { SILENT } from '../base/problems/problems.js';
import type { RunPlan } from '../simulator/config/entry.js';
import type { Scheduler, SimulationError, Stretch } from '../simulator/kernel/scheduler.js';
import { briefEventSeconds } from '../simulator/kernel/watchdog.js';
import type { ModuleActor } from '../simulator/network/module-actor.js';
import type { Environment, Network } from '../simulator/network/network.js';
import { buildNetwork, schedulerFor } from '../simulator/network/simulation.js';
import type { Trap } from './breakpoints.js';
import { Recorder, type Entry } from './recorder.js';

export class Replay {
  private readonly scheduler: Scheduler['Service'];

  private constructor(
    readonly network: Network,
    readonly recorder: Recorder,
  ) {
    network.queue.observer = undefined;
    this.scheduler = schedulerFor(network, briefEventSeconds);
  }

  static begin(plan: RunPlan, environment: Environment): Effect.Effect<Replay, SimulationError> {
    return Effect.suspend(() => {
      const recorder = new Recorder();
      const built = buildNetwork(plan, { ...environment, observer: recorder, warn: SILENT.warn });
      return Effect.map(built, (network) => new Replay(network, recorder));
    });
  }

  get handled(): number {
    return this.network.queue.handled;
  }

  get ended(): boolean {
    return Effect.runSync(this.scheduler.ended);
  }

  /** Goes on to that event or that time, whichever comes first. It must not have recorded yet. */
  skipTo(event: number, until = Infinity): Effect.Effect<void, SimulationError> {
    return Effect.suspend(() => this.scheduler.advance({ events: event - this.handled, until }));
  }

  /** Goes on to that event, or as far as the stretch allows. */
  recordTo(event: number, stretch?: Stretch): Effect.Effect<void, SimulationError> {
    const recording = Effect.suspend(() => {
      this.beginRecording();
      return this.scheduler.advance({ ...stretch, events: event - this.handled });
    });
    return Effect.ensuring(
      recording,
      Effect.sync(() => this.recorder.leaveEvent()),
    );
  }

  /** Records up to that event, and stops early after one that springs a trap. Gives the key of that trap. */
  hunt(event: number, traps: ReadonlyMap<number, Trap>): Effect.Effect<number | undefined, SimulationError> {
    let armed: { key: number; springs: ReturnType<Trap> }[] = [];
    const sprung = (): number | undefined =>
      armed.find(({ springs }) => springs?.(this.recorder.entries.at(-1) as Entry))?.key;
    const stopsWhen = (): boolean => {
      if (sprung() !== undefined) return true;
      const receiver = this.network.queue.peek()?.receiver as ModuleActor;
      armed = [...traps].map(([key, trap]) => ({ key, springs: trap(receiver) }));
      return false;
    };
    return Effect.map(this.recordTo(event, { stopsWhen, every: 1 }), sprung);
  }

  private beginRecording(): void {
    const { recorder, network } = this;
    if (!recorder.paused) return;
    recorder.paused = false;
    recorder.completeAfter =
      this.handled === 0
        ? 0
        : this.handled + network.queue.pending().filter(({ time }) => time === network.queue.now).length;
    network.queue.observer = recorder;
    for (const module of network.modules) recorder.spans.look(module);
  }
}
