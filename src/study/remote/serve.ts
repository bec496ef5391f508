// The far end of a `Remote`: the main loop of a worker thread, or of a child process.
import { parentPort } from 'node:worker_threads';
import * as Cause from 'effect/Cause';
import * as Effect from 'effect/Effect';
import * as Exit from 'effect/Exit';
import { problemOf, type Problem } from '../../base/problems/problems.js';
import { SimulationError } from '../../simulator/kernel/scheduler.js';
import type { Answer, Request } from './messages.js';

export type Work<Order, Reply, News> = (
  order: Order,
  tell: (news: News) => void,
) => Effect.Effect<Reply, SimulationError>;

export function serve<Order, Reply, News>(work: Work<Order, Reply, News>): void {
  const end = (): never => process.exit();
  const send = (answer: Answer<Reply, News>, then: () => void = () => undefined): void => {
    if (!parentPort) return void process.send?.(answer, then);
    parentPort.postMessage(answer);
    then();
  };
  const stopping = new AbortController();
  let working = Promise.resolve();

  async function carryOut(order: Order): Promise<void> {
    const exit = await Effect.runPromiseExit(
      Effect.suspend(() => work(order, (news) => send({ news }))),
      { signal: stopping.signal },
    );
    if (Exit.isSuccess(exit)) send({ reply: exit.value });
    else if (!stopping.signal.aborted) send({ problem: problemIn(Cause.squash(exit.cause)) });
  }

  function stop(): void {
    stopping.abort();
    void working.then(end);
  }

  (parentPort ?? process).on('message', (request: Request<Order>) => {
    if ('stop' in request) stop();
    else working = carryOut(request.order);
  });
  if (parentPort) return;
  process.on('disconnect', stop);
  process.on('uncaughtException', (error) => send({ uncaught: problemOf(error) }, end));
  // A terminal or Slurm signals every process. The parent decides what follows.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
}

function problemIn(failure: unknown): Problem {
  return failure instanceof SimulationError ? failure.problem : problemOf(failure);
}
