// Spreads runs over lanes: this thread, and worker threads beside it. Each lane takes the next run when it is free.
import { availableParallelism, freemem } from 'node:os';
import * as Effect from 'effect/Effect';
import * as Fiber from 'effect/Fiber';
import { packageFile } from '../base/files/package-files.js';
import { executeRun } from './execute.js';
import type { Journal, RunRecord } from './journal.js';
import type { PlannedRun } from './request.js';
import type { Study } from './study.js';
import type { Task } from './worker.js';

/** A worker needs about a third of this to start and warm up. */
const WORTH_WORKERS_MS = 1000;
const RECONSIDER_MS = 200;

export class Lanes {
  /** How much of its present run each lane has done. */
  private readonly shares: Float64Array;
  private taken = 0;
  private ended = 0;

  /** `positions` are those of the runs to do. Without `jobs`, as many lanes open as pay off. */
  constructor(
    private readonly study: Study,
    private readonly journal: Journal,
    private readonly positions: readonly number[],
    private readonly jobs: number | undefined,
  ) {
    const most = Math.max(1, Math.min(jobs ?? availableParallelism(), positions.length));
    this.shares = new Float64Array(new SharedArrayBuffer(most * Float64Array.BYTES_PER_ELEMENT));
  }

  /** In runs, those under way counting in part. */
  get progress(): number {
    return this.shares.reduce((sum, share) => sum + share, this.ended);
  }

  runAll(onEnded: (run: PlannedRun, record: RunRecord) => void): Effect.Effect<void> {
    const { study, journal, shares } = this;
    const own = this.lane(0, onEnded, (position) =>
      executeRun(
        study.runs[position] as PlannedRun,
        study.environment,
        journal,
        (share) => (shares[0] = share),
      ),
    );
    if (shares.length === 1) return own;
    return Effect.gen({ self: this }, function* () {
      const ownFiber = yield* Effect.forkChild(own);
      if (this.jobs === undefined) yield* Effect.race(Fiber.await(ownFiber), this.untilWorkersPayOff());
      if (this.taken < this.positions.length) yield* this.workerLanes(onEnded);
      yield* Fiber.join(ownFiber);
    });
  }

  private lane(
    lane: number,
    onEnded: (run: PlannedRun, record: RunRecord) => void,
    execute: (position: number) => Effect.Effect<RunRecord>,
  ): Effect.Effect<void> {
    return Effect.gen({ self: this }, function* () {
      while (this.taken < this.positions.length) {
        const position = this.positions[this.taken++] as number;
        const record = yield* execute(position);
        this.shares[lane] = 0;
        this.ended++;
        onEnded(this.study.runs[position] as PlannedRun, record);
      }
    });
  }

  private untilWorkersPayOff(): Effect.Effect<void> {
    return Effect.gen({ self: this }, function* () {
      const startedAt = performance.now();
      const msWaiting = (): number =>
        ((performance.now() - startedAt) / this.progress) * (this.positions.length - this.taken);
      do yield* Effect.sleep(RECONSIDER_MS);
      while (!(msWaiting() > WORTH_WORKERS_MS));
    });
  }

  private workerLanes(onEnded: (run: PlannedRun, record: RunRecord) => void): Effect.Effect<void> {
    const {
      shares,
      journal: { folder },
    } = this;
    const affordable = this.jobs ?? Math.floor(freemem() / process.memoryUsage.rss());
    const count = Math.min(shares.length - 1, affordable);
    if (count < 1) return Effect.void;

    const openPool = Effect.promise(async () => {
      const { Tinypool } = await import('tinypool');
      return new Tinypool({
        filename: packageFile('dist', 'cli', 'worker.js'),
        minThreads: count,
        maxThreads: count,
      });
    });
    return Effect.acquireUseRelease(
      openPool,
      (pool) => {
        const lanes = Array.from({ length: count }, (_, worker) =>
          this.lane(worker + 1, onEnded, (position) => {
            const task: Task = { folder, position, shares, lane: worker + 1 };
            return Effect.promise(() => (pool.run(task) as Promise<RunRecord>).catch(recordOfCrash));
          }),
        );
        return Effect.all(lanes, { concurrency: 'unbounded', discard: true });
      },
      (pool) => Effect.promise(() => pool.destroy()),
    );
  }
}

function recordOfCrash(error: unknown): RunRecord {
  const failure = { cause: error instanceof Error ? error.message : String(error) };
  return { failure, warnings: [], bytes: 0 };
}
