import { Argument, Command } from 'commander';

const KINDS = ['mac', 'routing', 'application', 'mobility', 'process'];

export function newCommand(): Command {
  return new Command('new')
    .description(
      'Writes a small working module, an omnetpp.ini that runs it, and a test. It overwrites nothing.',
    )
    .addArgument(new Argument('<kind>', 'what to write').choices(KINDS))
    .argument('<name>', 'its name, such as MyMac')
    .addHelpText('after', '\nExamples:\n  pirene new mac MyMac\n  pirene new routing MyRouting')
    .action(async (kind: string, name: string) => {
      const { writeModule } = await import('./new.js');
      writeModule(kind, name);
    });
}
