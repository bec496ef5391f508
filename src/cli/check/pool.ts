import * as Effect from 'effect/Effect';
import type * as Scope from 'effect/Scope';
import { inThisThread, type Crew } from '../../check/search/jobs.js';
import type { Subject } from '../../check/subject.js';
import { Remote, type Isolation } from '../../study/remote/remote.js';
import type { Order } from './worker.js';

/** Its threads or processes end with the scope. */
export function scopedCrew(
  subject: Subject,
  size: number,
  isolation: Isolation,
): Effect.Effect<Crew, never, Scope.Scope> {
  if (size === 1 && isolation === 'thread') return Effect.succeed(inThisThread(subject));
  const { module, fixes, only } = subject;
  const hired = Effect.replicateEffect(Remote.scoped<Order, unknown>('check-worker.js', isolation), size);
  return Effect.map(hired, (idle) => ({
    size,
    do: (name, ...args) =>
      Effect.acquireUseRelease(
        Effect.sync(() => idle.pop() as Remote<Order, unknown>),
        (remote) => remote.ask({ request: { module, fixes, only }, name, args }),
        (remote) => Effect.sync(() => idle.push(remote)),
      ) as never,
  }));
}
