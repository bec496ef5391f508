#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { packageVersion } from '../text/package-files.js';
import { InputError } from '../text/problems.js';
import { EXIT_FAILURE, EXIT_USAGE, printError } from './messages.js';
import { diagramCommand } from './diagram/command.js';
import { initCommand } from './init/command.js';
import { paramsCommand } from './params/command.js';
import { runCommand } from './run/command.js';

// Each command imports its implementation only when it is chosen, which keeps start-up short.
const commands = [initCommand, runCommand, paramsCommand, diagramCommand];

const program = new Command('pirene')
  .description('Simulates wireless sensor and body area networks, from the scenarios of Castalia.')
  .version(packageVersion())
  .showHelpAfterError('Add --help to see the usage.')
  .enablePositionalOptions()
  .exitOverride();
for (const command of commands) program.addCommand(command.copyInheritedSettings(program));

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

try {
  await program.parseAsync();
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
