// What happens when standard output or standard error cannot be written.
import { writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Writable } from 'node:stream';
import { failedWrite, isClosedPipe } from '../base/files/file-errors.js';
import { EXIT_FAILURE, printError } from './messages.js';

/** Nobody wants the rest of the data once its pipe has closed. A study does go on without its messages. */
export function watchStandardStreams(): void {
  for (const stream of [process.stdout, process.stderr]) completeShortWrites(stream);
  process.stdout.on('error', (error) => {
    if (isClosedPipe(error)) process.exit();
    printError(failedWrite('to standard output', error));
    process.exit(EXIT_FAILURE);
  });
  process.stderr.on('error', (error) => {
    if (!isClosedPipe(error)) process.exitCode ||= EXIT_FAILURE;
  });
}

/** To a file, Node writes once and ignores how much was taken. Only a write of the rest meets the error. */
function completeShortWrites(stream: Writable & { readonly fd: number }): void {
  if (stream instanceof Socket) return;
  stream._write = (chunk: Buffer, _encoding, done) => {
    try {
      writeFileSync(stream.fd, chunk);
    } catch (error) {
      done(error as Error);
      return;
    }
    done();
  };
}
