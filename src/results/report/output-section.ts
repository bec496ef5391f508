// What the report shows of one output: a plot, and a table of means with their intervals.
import { escapeMarkup as text } from '../../base/format/markup.js';
import { SILENT } from '../../base/problems/problems.js';
import { drawFigures } from '../plots/draw.js';
import { figuresOf, type PlotStyle } from '../plots/figure.js';
import { keyOf, quantityUnder } from '../quantities.js';
import type { Collection, Output } from '../tables/collection.js';
import { notesOn } from '../tables/doubts.js';
import { gridOf, MISSING, plain, tableOf, type Table } from '../tables/grid.js';
import { DEFAULT_OPTIONS, summaryOf, type Cell, type TableOptions } from '../tables/summary.js';
import { tablesOf } from '../tables/tables.js';
import { htmlTable } from './html-table.js';

const MOST_ROWS_PLOTTED = 40;
const PRECISION = 4;

export async function sectionOn(output: Output, collection: Collection): Promise<string> {
  const options = optionsFor(output);
  const summary = summaryOf(output, collection, options);
  const tables = tablesOf(summary, options);
  const [{ title, columns, rows }] = tables as [Table];
  const isNumeric = columns.length > 1 && columns.every((name) => /=\W*\d/.test(name));
  const style: PlotStyle = summary.inFractions ? 'stacked' : isNumeric ? 'linespoints' : 'histogram';
  const quantities = new Map([[keyOf(output.module, output.name), output.quantity]]);
  const plot =
    rows.length > MOST_ROWS_PLOTTED
      ? ''
      : await drawFigures(figuresOf(tables, { style, quantities }, SILENT.warn), { style }, SILENT.warn);

  const texts = tableOf(
    title,
    gridOf(summary.cells, (cell) => describe(cell, summary.repetitions)),
  );
  const table = htmlTable(
    ['', ...texts.columns],
    texts.rows.map(({ name, cells }) => [name, ...cells]),
    'numbers',
  );
  const heading = `${title}${summary.inFractions ? ', as fractions of each row' : ''}`;
  const notes = notesOn(summary).map((note) => `<p class="note">${text(note)}</p>\n`);
  return `<section><h3>${text(heading)}</h3>\n${notes.join('')}${plot}\n${table}</section>`;
}

/** A node that received nothing has received 0, and only counts are surely the parts of a whole. */
function optionsFor({ series, quantity, uncountable, isHistogram }: Output): TableOptions {
  const kinds = [...series.keys()].map((label) => quantityUnder(label, quantity).kind);
  const areCounts = isHistogram || kinds.every((kind) => (kind ? kind === 'count' : uncountable.size === 0));
  const missingAsZero = kinds.every((kind) => kind !== undefined);
  return { ...DEFAULT_OPTIONS, missingAsZero, fractions: areCounts, confidence: 95, precision: PRECISION };
}

function describe({ mean, halfWidth, count, cutShort }: Cell, repetitions: number): string {
  if (mean === undefined) return MISSING;
  const interval = halfWidth === undefined ? '' : ` ± ${plain([halfWidth], PRECISION)}`;
  const remarks = [
    ...(count < repetitions ? [`n = ${count}`] : []),
    ...(cutShort ? [`${cutShort} cut short`] : []),
  ];
  return plain([mean], PRECISION) + interval + (remarks.length > 0 ? ` (${remarks.join(', ')})` : '');
}
