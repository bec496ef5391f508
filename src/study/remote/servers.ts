// Starts a worker thread or a child process, and puts the reason for its end into words.
import { fork } from 'node:child_process';
import type { Readable } from 'node:stream';
import { Worker } from 'node:worker_threads';
import { problemOf, type Problem } from '../../base/problems/problems.js';
import { FULL_HEAP } from '../heap.js';

export interface Server {
  send(message: object): void;
  kill(): void;
  readonly ended: Promise<Problem>;
}

export type StartServer = (file: string, onMessage: (message: unknown) => void) => Server;

export const inThread: StartServer = (file, onMessage) => {
  const worker = new Worker(file).on('message', onMessage);
  return {
    send: (message) => worker.postMessage(message),
    kill: () => void worker.terminate(),
    ended: new Promise((resolve) => {
      worker.on('exit', (status) => resolve({ cause: `its thread ended with status ${status}` }));
      worker.on('error', (error: NodeJS.ErrnoException) =>
        resolve(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? FULL_HEAP : problemOf(error)),
      );
    }),
  };
};

const living = new Set<() => void>();
process.on('exit', () => living.forEach((kill) => kill()));

/** Dearer than a thread. But one large allocation in a thread can end the whole process, and so can native code. */
export const inProcess: StartServer = (file, onMessage) => {
  const child = fork(file, { serialization: 'advanced', stdio: ['ignore', 'inherit', 'pipe', 'ipc'] });
  child.on('message', onMessage);
  const lastWords = relayUntilCrash(child.stderr as Readable);
  const kill = (): void => void child.kill('SIGKILL');
  living.add(kill);
  const ended = new Promise<Problem>((resolve) => {
    child.on('error', (error) => resolve({ cause: `no process could be started for it: ${error.message}` }));
    child.on('close', (status, signal) => resolve(causeOfEnd(status, signal, lastWords())));
  });
  void ended.then(() => living.delete(kill));
  // A message that cannot be sent means that the process has ended, which `ended` tells.
  return { send: (message) => void child.send(message, () => undefined), kill, ended };
};

const CRASH_REPORT = /\n?(<--- Last few GCs --->|FATAL ERROR: |\n*#\n# Fatal )/;

/** Passes on what a module prints, and holds back V8's report of a crash. */
function relayUntilCrash(stream: Readable): () => string {
  let report = '';
  stream.setEncoding('utf8').on('data', (text: string) => {
    const start = report ? 0 : (CRASH_REPORT.exec(text)?.index ?? text.length);
    if (start > 0) process.stderr.write(text.slice(0, start));
    report += text.slice(start);
  });
  return () => report;
}

export function causeOfEnd(status: number | null, signal: string | null, report: string): Problem {
  if (/out of memory|invalid (array |table )?(size|length)/i.test(report)) return FULL_HEAP;
  if (signal === 'SIGKILL') {
    return {
      cause: 'its process was killed, as the system does when the memory runs out',
      fix: 'Look for something that grows without end. Otherwise allow more memory, or lower --jobs.',
    };
  }
  return {
    cause: `its process ended ${signal ? `with the signal ${signal}` : `with status ${status ?? 0}`}`,
  };
}
