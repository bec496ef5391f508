import { Command } from 'commander';
import { numberWithin, positiveInteger, wholeNumber } from '../arguments.js';
import type { VerifyOptions } from './options.js';

export function verifyCommand(): Command {
  return new Command('verify')
    .description(
      "Analyses a module's chart and, for a MAC, tries every way in which a small exchange can go.",
    )
    .argument('<module>', 'such as TMAC, or ./MyMac.ts')
    .option('--nodes <count>', '2 or 3', (text) => numberWithin(2, 3)(String(positiveInteger(text))), 2)
    .option('--losses <count>', 'the most frames that are lost', wholeNumber, 2)
    .option(
      '--choices <count>',
      'the most outcomes that are tried for one random draw',
      (text) => numberWithin(2, 256)(String(positiveInteger(text))),
      3,
    )
    .option(
      '--until <seconds>',
      'the simulated time within which choices are made (default: 0.29)',
      numberWithin(0.001, 60),
    )
    .option('--time <seconds>', 'give up after so long', numberWithin(0, 1e9), 120)
    .option('--fixes <names>', "correct Castalia's defects: names, groups, all, or all,-NAME")
    .option('-o, --output <folder>', 'for a counterexample', 'counterexamples')
    .addHelpText(
      'after',
      '\nExamples:\n  pirene verify Basic802154\n  pirene verify ./MyMac.ts --nodes 3 --losses 1',
    )
    .action(async (module: string, options: VerifyOptions) => {
      const { verify } = await import('./verify.js');
      await verify(module, options);
    });
}
