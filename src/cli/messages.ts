import { describeProblem, type Problem } from '../base/problems/problems.js';

// Data goes to standard output; everything that Pirene has to say goes through here, to standard error.

export function printError(problem: Problem): void {
  process.stderr.write(`error: ${describeProblem(problem)}\n`);
}

export function printWarning(problem: Problem): void {
  process.stderr.write(`warning: ${describeProblem(problem)}\n`);
}

export function printNote(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** Nobody wants the rest of the data once its pipe has closed. A study does go on without its messages. */
export function endQuietlyOnClosedPipe(): void {
  const ifClosed = (then: () => void) => (error: NodeJS.ErrnoException) => {
    // Windows calls it EOF.
    if (error.code !== 'EPIPE' && error.code !== 'EOF') throw error;
    then();
  };
  process.stdout.on(
    'error',
    ifClosed(() => process.exit()),
  );
  process.stderr.on(
    'error',
    ifClosed(() => undefined),
  );
}

export const EXIT_FAILURE = 1;
export const EXIT_USAGE = 2;

/** A pipe gets whole lines, so that they can be searched. */
export function terminalWidth(): number {
  return process.stdout.isTTY ? process.stdout.columns : Infinity;
}

/** Lines of a command's data. */
export function print(...lines: readonly string[]): void {
  for (const line of lines) process.stdout.write(`${line}\n`);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
