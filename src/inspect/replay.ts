// One pass through a run, from its start. Going back is making another.
import type { RunPlan } from '../simulator/config/entry.js';
import { guardedDrain } from '../simulator/kernel/scheduler.js';
import type { ModuleActor } from '../simulator/network/module-actor.js';
import { Network, type Environment } from '../simulator/network/network.js';
import { limitsOf } from '../simulator/network/simulation.js';
import type { Trap } from './breakpoints.js';
import { Recorder, type Entry } from './recorder.js';

const BATCH = 10_000;

export class Replay {
  readonly network: Network;
  readonly recorder = new Recorder();
  private readonly drain: (most: number, horizon: number) => void;

  constructor(plan: RunPlan, environment: Environment) {
    this.network = new Network(plan, { ...environment, observer: this.recorder, warn: () => undefined });
    this.network.begin();
    this.network.queue.observer = undefined;
    this.drain = guardedDrain(this.network.queue, limitsOf(this.network));
  }

  get handled(): number {
    return this.network.queue.handled;
  }

  get ended(): boolean {
    const { queue, timeLimit } = this.network;
    return (timeLimit !== 0 && queue.now >= timeLimit) || queue.peek() === undefined;
  }

  /** Goes on to that event or that time, whichever comes first. Without `recording`, it must not have recorded yet. */
  runTo(event: number, recording: boolean, horizon = Infinity): void {
    if (recording) this.beginRecording();
    const { queue } = this.network;
    try {
      while (this.handled < event && !this.ended && (queue.peek()?.time ?? 0) <= horizon)
        this.drain(Math.min(BATCH, event - this.handled), horizon);
    } finally {
      this.recorder.leaveEvent();
    }
  }

  /** Records up to that event, and stops early after one that springs a trap. Returns the key of that trap. */
  hunt(event: number, traps: ReadonlyMap<number, Trap>): number | undefined {
    while (this.handled < event && !this.ended) {
      const receiver = this.network.queue.peek()?.receiver as ModuleActor;
      const armed = [...traps].map(([key, trap]) => ({ key, springs: trap(receiver) }));
      this.runTo(this.handled + 1, true);
      const sprung = armed.find(({ springs }) => springs?.(this.recorder.entries.at(-1) as Entry));
      if (sprung) return sprung.key;
    }
    return undefined;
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
