import { Command } from 'commander';

export function initCommand(): Command {
  return new Command('init')
    .description('Writes a commented omnetpp.ini that runs as it is. It overwrites nothing.')
    .argument('[folder]', 'where to write it; created if need be', '.')
    .option(
      '--from <scenario>',
      'copy this shipped scenario instead, such as BANtest or radioTest',
      'starter',
    )
    .addHelpText('after', '\nExamples:\n  pirene init study\n  pirene init ban --from BANtest')
    .action(async (folder: string, { from }: { from: string }) => {
      const { init } = await import('./init.js');
      init(folder, from);
    });
}
