import * as Effect from 'effect/Effect';
import type * as Scope from 'effect/Scope';
import { Tinypool } from 'tinypool';
import { packageFile } from '../../base/files/package-files.js';
import { inThisThread, type Crew } from '../../check/search/jobs.js';
import type { Subject } from '../../check/subject.js';
import { SimulationError } from '../../simulator/kernel/scheduler.js';
import type { Order, Reply } from './worker.js';

/** Its threads end with the scope. */
export function scopedCrew(subject: Subject, size: number): Effect.Effect<Crew, never, Scope.Scope> {
  if (size === 1) return Effect.succeed(inThisThread(subject));
  const { module, fixes, only } = subject;
  const filename = packageFile('dist', 'cli', 'check-worker.js');
  const threads = Effect.acquireRelease(
    Effect.sync(() => new Tinypool({ filename, minThreads: size, maxThreads: size })),
    (pool) => Effect.promise(() => pool.destroy()),
  );
  return Effect.map(threads, (pool) => ({
    size,
    do: (name, ...args) => ask(pool, { request: { module, fixes, only }, name, args }) as never,
  }));
}

function ask(pool: Tinypool, order: Order): Effect.Effect<unknown, SimulationError> {
  return Effect.flatMap(
    Effect.promise(() => pool.run(order) as Promise<Reply>),
    (reply) =>
      'problem' in reply ? new SimulationError({ ...reply, cause: undefined }) : Effect.succeed(reply.result),
  );
}
