import { Command, Option } from 'commander';
import { numberWithin } from '../arguments.js';
import type { PlotOptions } from './options.js';

const EXAMPLES = `
Examples:
  pirene results macs.txt -s "reception rate" -c 95 | pirene plot -o delivery.pdf --xtitle "packets/s"
  pirene results macs.txt -s RX -n -f node=0 -p | pirene plot -s stacked -o losses.png`;

export function plotCommand(): Command {
  return new Command('plot')
    .description('Draws the tables that `pirene results` pipes in, with the flags of CastaliaPlot.')
    .allowExcessArguments()
    .option(
      '-o, --output <file>',
      'its suffix picks the format: svg, png, pdf, jpg, gif, ps or eps (default: plot.svg)',
    )
    .option('-s, --style <name>', 'linespoints, histogram or stacked', 'linespoints')
    .option('--invert', 'exchange rows and columns')
    .option('--order-columns <list>', 'which columns to use, counted from 1')
    .option('--title <text>', 'the title')
    .option('--xtitle <text>', 'the title of the x axis')
    .option('--ytitle <text>', 'the title of the y axis')
    .option('--ltitle <text>', 'the title of the legend')
    .option('--llist <list>', 'the names of the series, separated by commas')
    .option(
      '-l, --legend <words>',
      'where it goes: top, bottom, left, right, center, outside, below, off, or X,Y (default: outside)',
    )
    .option('--yrange <range>', 'MAX or MIN:MAX; an end that is empty or * is automatic')
    .option('--xrotate <degrees>', 'turn the labels of the x axis clockwise', numberWithin(-360, 360))
    .option('--ratio <number>', 'the height of the plotting area over its width', numberWithin(0, 20))
    .option('--scale <percent>', 'the size of the plotting area; texts keep theirs', numberWithin(0, 1000))
    .option('--colors <list>', 'the colours of the series, or a set of them; "?" lists both')
    .option('-g, --greyscale', 'dashes and hatching instead of colours')
    .option('--color-opacity <number>', "the strength of a bar's colour", numberWithin(0, 1))
    .option('--linewidth <number>', 'the width of lines (default: 2)', numberWithin(0, 100))
    .option('--hist-box <number>', 'how much of its slot a bar fills (default: 0.9)', numberWithin(0, 10))
    .option('--hist-gap <slots>', 'the gap between groups of bars (default: 1)', numberWithin(0, 100))
    .addOption(new Option('--gnuplot <path>', 'accepted and ignored').hideHelp())
    .option('-d, --debug', 'also print what is drawn, as JSON')
    .addHelpText('after', EXAMPLES)
    .action(async function (this: Command) {
      const { plot } = await import('./plot.js');
      await plot(this.args, this.opts<PlotOptions>());
    });
}
