#!/usr/bin/env node
import { CommanderError } from 'commander';
import { InputError } from '../base/problems/problems.js';
import { warnOfStrayCharacters } from './arguments.js';
import { endQuietlyOnClosedPipe, EXIT_FAILURE, EXIT_USAGE, printError, printWarning } from './messages.js';
import { carryOut } from './program.js';

const args = process.argv.slice(2);

warnOfStrayCharacters(args, printWarning);
endQuietlyOnClosedPipe();

try {
  await carryOut(args);
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
  } else if (error instanceof InputError) {
    printError(error.problem);
    process.exitCode = EXIT_FAILURE;
  } else {
    throw error;
  }
}
