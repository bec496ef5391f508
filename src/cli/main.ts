#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { packageVersion } from '../base/files/package-files.js';
import { InputError } from '../base/problems/problems.js';
import { warnOfStrayCharacters, withFlagsCompleted } from './arguments.js';
import { endQuietlyOnClosedPipe, EXIT_FAILURE, EXIT_USAGE, printError, printWarning } from './messages.js';
import { checkCommand } from './check/command.js';
import { inspectCommand, stepCommand } from './step/command.js';
import { verifyCommand } from './verify/command.js';
import { diagramCommand } from './diagram/command.js';
import { initCommand } from './init/command.js';
import { newCommand } from './new/command.js';
import { paramsCommand } from './params/command.js';
import { plotCommand } from './plot/command.js';
import { reportCommand } from './report/command.js';
import { resultsCommand } from './results/command.js';
import { runCommand, slurmStepCommand } from './run/command.js';

// Each command imports its implementation only when it is chosen, which keeps start-up short.
const commands = [
  initCommand,
  runCommand,
  resultsCommand,
  plotCommand,
  reportCommand,
  paramsCommand,
  diagramCommand,
  stepCommand,
  inspectCommand,
  newCommand,
  checkCommand,
  verifyCommand,
];

const EXAMPLES = `
Examples:
  pirene init                         write a first scenario
  pirene run -c General -o first.txt  run it
  pirene results first.txt -s energy  show a table
  pirene run --help                   say more about a command

Exit status:
  0 done, 1 bad input or a failed run or check, 2 a wrong command line, 130 or 143 interrupted`;

const version = packageVersion();

function withCommonHabits(command: Command): Command {
  return command.version(version).showHelpAfterError('Add --help to see the usage.').exitOverride();
}

const program = withCommonHabits(new Command('pirene'))
  .description('Simulates wireless sensor and body area networks, from the scenarios of Castalia.')
  .addHelpText('after', EXAMPLES)
  .enablePositionalOptions();
for (const command of commands) program.addCommand(withCommonHabits(command));
program.addCommand(slurmStepCommand, { hidden: true });

const args = process.argv.slice(2);
const script = [resultsCommand, plotCommand].find((command) => command.name() === args[0]);

warnOfStrayCharacters(args, printWarning);
endQuietlyOnClosedPipe();

try {
  await program.parseAsync(script ? withFlagsCompleted(args, script) : args, { from: 'user' });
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
