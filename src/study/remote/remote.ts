// Work that is done in another thread or process, one order at a time.
import * as Effect from 'effect/Effect';
import type * as Scope from 'effect/Scope';
import { packageFile } from '../../base/files/package-files.js';
import type { Problem } from '../../base/problems/problems.js';
import { Crash, SimulationError } from '../../simulator/kernel/scheduler.js';
import type { Answer, Request } from './messages.js';
import { inProcess, inThread, type Server } from './servers.js';

export type Isolation = 'thread' | 'process';

/** Time for interrupted work to close its files. An action that does not return never gets to that. */
const GRACE_MS = 1000;

export class Remote<Order, Reply, News = never> {
  /** Started at the first order, and again after it has ended. */
  private server: Server | undefined;
  private listener: ((answer: Answer<Reply, News> | { readonly ended: Problem }) => void) | undefined;

  private constructor(
    private readonly entry: string,
    private readonly isolation: Isolation,
  ) {}

  /** `entry` is a bundle that calls `serve`. Its thread or process ends with the scope. */
  static scoped<Order, Reply, News = never>(
    entry: string,
    isolation: Isolation,
  ): Effect.Effect<Remote<Order, Reply, News>, never, Scope.Scope> {
    return Effect.acquireRelease(
      Effect.sync(() => new Remote<Order, Reply, News>(entry, isolation)),
      (remote) => remote.stop(),
    );
  }

  /** If the server dies of the order, the failure's cause is a `Crash`. */
  ask(order: Order, onNews?: (news: News) => void): Effect.Effect<Reply, SimulationError> {
    return Effect.callback<Reply, SimulationError>((resume) => {
      let uncaught: Problem | undefined;
      const settle = (outcome: Effect.Effect<Reply, SimulationError>): void => {
        this.listener = undefined;
        resume(outcome);
      };
      this.listener = (answer) => {
        if ('news' in answer) onNews?.(answer.news);
        else if ('uncaught' in answer) uncaught ??= answer.uncaught;
        else if ('reply' in answer) settle(Effect.succeed(answer.reply));
        else if ('problem' in answer) settle(new SimulationError({ ...answer, cause: undefined }));
        else settle(new SimulationError({ problem: uncaught ?? answer.ended, cause: new Crash() }));
      };
      (this.server ??= this.start()).send({ order } satisfies Request<Order>);
      return this.stop();
    });
  }

  private start(): Server {
    const start = this.isolation === 'thread' ? inThread : inProcess;
    const server = start(packageFile('dist', 'cli', this.entry), (answer) =>
      this.listener?.(answer as Answer<Reply, News>),
    );
    void server.ended.then((ended) => {
      this.server = undefined;
      this.listener?.({ ended });
    });
    return server;
  }

  private stop(): Effect.Effect<void> {
    return Effect.promise(async () => {
      const { server } = this;
      if (!server) return;
      server.send({ stop: true } satisfies Request<Order>);
      const patience = setTimeout(() => server.kill(), GRACE_MS);
      await server.ended;
      clearTimeout(patience);
    });
  }
}
