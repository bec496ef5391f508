// Runs the tests once, in a process group that can be killed whatever the mutant does.
import { fork } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describeMutant, type Mutant } from './mutant.js';

export interface Order {
  /** Files to run in this order, or parts of their paths. With none, all are run. */
  readonly tests: readonly string[];
  readonly mutant?: Mutant;
  /** The folder for transformed modules, which all trials share. */
  readonly cache: string;
}

export type Report =
  | { readonly type: 'began'; readonly test: string }
  | {
      readonly type: 'ended';
      readonly failure?: string;
      readonly isLoaded: boolean;
      readonly isApplied: boolean;
    };

export interface Outcome {
  readonly verdict: 'passed' | 'failed' | 'hung';
  /** The test that failed or hung. */
  readonly culprit?: string;
  /** Of each test file that was run to its end. */
  readonly milliseconds: ReadonlyMap<string, number>;
}

/** `patience` gives the milliseconds after which a test file counts as hung. */
export function runTrial(order: Order, patience: (test: string) => number): Promise<Outcome> {
  const scratch = mkdtempSync(join(tmpdir(), 'pirene-trial-'));
  const child = fork(new URL('trial-process.mjs', import.meta.url), {
    detached: true,
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    env: { ...process.env, TMPDIR: scratch },
  });
  const milliseconds = new Map<string, number>();
  let running: { test: string; since: number; timeout: NodeJS.Timeout } | undefined;
  let errorOutput = '';

  function endFile(): void {
    clearTimeout(running?.timeout);
    if (running) milliseconds.set(running.test, performance.now() - running.since);
  }

  function cleanUp(): void {
    process.off('exit', cleanUp);
    child.removeAllListeners('message');
    clearTimeout(running?.timeout);
    if (child.pid && child.exitCode === null && child.signalCode === null)
      process.kill(-child.pid, 'SIGKILL');
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }

  process.prependListener('exit', cleanUp);
  return new Promise<Outcome>((resolve, reject) => {
    child.stderr?.on('data', (text: Buffer) => (errorOutput += text.toString()));
    child.on('close', () => reject(new Error(`the tests ended without a verdict\n${errorOutput}`)));
    child.on('message', (report: Report) => {
      endFile();
      if (report.type === 'began') {
        const { test } = report;
        const timeout = setTimeout(resolve, patience(test), { verdict: 'hung', culprit: test, milliseconds });
        running = { test, since: performance.now(), timeout };
      } else if (order.mutant && !report.isApplied && (report.isLoaded || report.failure)) {
        const cause = report.failure ?? 'its file was loaded';
        reject(new Error(`a mutant was never applied (${cause}): ${describeMutant(order.mutant)}`));
      } else
        resolve({ verdict: report.failure ? 'failed' : 'passed', culprit: report.failure, milliseconds });
    });
    child.send(order);
  }).finally(cleanUp);
}
