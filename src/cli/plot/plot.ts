import { imageFormatOf, writeImage } from '../../base/images/write-image.js';
import { SHIPPED_QUANTITIES } from '../../catalog/quantities.js';
import { COLOUR_TABLE } from '../../results/plots/colours.js';
import { drawFigures } from '../../results/plots/draw.js';
import { figuresOf, STYLES, type Figure } from '../../results/plots/figure.js';
import { readTables } from '../../results/plots/read-tables.js';
import { inColumns } from '../../base/format/columns.js';
import { enforceLimit } from '../../base/problems/limits.js';
import { suggestOneOf } from '../../base/problems/nearest.js';
import { onceEach, refuse } from '../../base/problems/problems.js';
import { decodeCharacters } from '../../base/files/decode.js';
import { printNote, printWarning } from '../messages.js';
import type { PlotOptions } from './options.js';

const warn = onceEach(printWarning);

export async function plot(strays: readonly string[], options: PlotOptions): Promise<void> {
  if (options.colors === '?') {
    process.stdout.write(inColumns(COLOUR_TABLE));
    return;
  }
  const file = options.output || 'plot.svg';
  imageFormatOf(file);
  if (!STYLES.includes(options.style))
    refuse(`there is no style "${options.style}"`, suggestOneOf(options.style, STYLES));
  if (strays.length > 0)
    warn({ cause: `"${strays.join(' ')}" is ignored`, fix: 'Put quotes round a text of several words.' });

  const input = process.stdin.isTTY ? '' : decodeCharacters(await pipedBytes());
  const figures = figuresOf(
    readTables(input, warn),
    { ...options, quantities: SHIPPED_QUANTITIES },
    warn,
  ).map((figure) => retitled(figure, options));
  if (options.debug) process.stdout.write(`${JSON.stringify(figures, null, 2)}\n`);
  await writeImage(file, await drawFigures(figures, options, warn));
  if (!options.output) printNote(`Wrote ${file}.`);
}

async function pipedBytes(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    enforceLimit('PIRENE_MAX_FILE_BYTES', (length += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function retitled(figure: Figure, { title, xtitle, ytitle, ltitle, llist }: PlotOptions): Figure {
  const names = llist ? llist.split(',') : figure.series;
  const tooFew = names.length < figure.series.length;
  if (tooFew)
    warn({ cause: `--llist is ignored: it has ${names.length} names for ${figure.series.length} series` });
  return {
    ...figure,
    title: title || figure.title,
    xTitle: xtitle || figure.xTitle,
    yTitle: ytitle || figure.yTitle,
    legendTitle: ltitle || figure.legendTitle,
    series: tooFew ? figure.series : names.slice(0, figure.series.length),
  };
}
