import { Command, Option } from 'commander';
import { numberWithin } from '../arguments.js';
import type { ResultsOptions } from './options.js';

const EXAMPLES = `
Examples:
  pirene results                                   list the result files here
  pirene results macs.txt                          list the outputs in one
  pirene results macs.txt -s energy -c 95          means, with confidence intervals
  pirene results macs.txt -s RX -n -f node=0 -p    one node's breakdown, in fractions
  pirene results macs.txt --all --format csv       every sample, for pandas or R`;

function choice(flags: string, meaning: string, choices: readonly string[]): Option {
  return new Option(flags, meaning).choices(choices).default(choices[0]);
}

export function resultsCommand(): Command {
  return new Command('results')
    .description('Prints tables from result files, with the flags of CastaliaResults.')
    .argument('[files...]', 'of Pirene, or of Castalia 3.2 or 3.3')
    .option('-i, --input <list>', 'more files, separated by commas')
    .option('-s, --show <pattern>', 'the outputs whose names match this regular expression, in any case')
    .option('-n, --node', 'keep nodes and indices apart, instead of averaging them')
    .option('--sum', 'add them instead')
    .option('-l, --long', 'do not shorten the labels of runs')
    .option('--order <list>', 'the variable that names the columns, then the order of the others')
    .option('-f, --filter-rows <pattern>', 'only the rows whose names match')
    .option('--filter-columns <pattern>', 'only the value labels that match')
    .option('-p, --percentage', 'turn each row of a breakdown into fractions of 1')
    .option(
      '-c, --confidence-interval <level>',
      'add half-widths of confidence intervals, such as 95',
      numberWithin(0, 99.9999),
    )
    .option(
      '-v, --variability-interval <level>',
      'add the ranges that hold so many per cent of the samples',
      numberWithin(0, 100),
    )
    .option('--all', 'add every sample')
    .option('--precision <places>', 'decimal places', numberWithin(0, 100), 5)
    .addOption(choice('-o, --output <style>', '1 for boxed tables, 2 for compact ones', ['1', '2']))
    .addOption(choice('--format <name>', 'tables, or tidy data', ['table', 'csv', 'json']))
    .addOption(
      choice('--missing <rule>', 'what a node that never reports a count does to an average', [
        'omit',
        'zero',
      ]),
    )
    .addOption(choice('--samples <kind>', 'what -v and --all show', ['repetitions', 'places']))
    .option('--castalia', "exactly CastaliaResults' tables, its wrong arithmetic included")
    .addHelpText('after', EXAMPLES)
    .action(async (files: string[], options: ResultsOptions) => {
      const { printResults } = await import('./results.js');
      printResults([...files, ...(options.input?.split(',').filter(Boolean) ?? [])], options);
    });
}
