import { Command } from 'commander';

export function paramsCommand(): Command {
  return new Command('params')
    .description("Prints the parameters of a module, or of all: each one's type, unit, default and meaning.")
    .argument('[module]', 'such as Radio, TMAC, SN or Node')
    .addHelpText('after', '\nExamples:\n  pirene params TMAC\n  pirene params ./MyMac.ts')
    .action(async (name: string | undefined) => {
      const { printParameters } = await import('./params.js');
      printParameters(name);
    });
}
