// One page about a study, which needs no other file and runs no script.
import { escapeMarkup as text } from '../../base/format/markup.js';
import { SILENT, type Warn } from '../../base/problems/problems.js';
import type { Quantity } from '../../simulator/module/quantities.js';
import { drawFigures } from '../plots/draw.js';
import { figuresOf, type PlotStyle } from '../plots/figure.js';
import { keyOf, type Quantities } from '../quantities.js';
import { readProvenance, type Provenance } from '../reading/settings.js';
import { collect } from '../tables/collect.js';
import { Collection } from '../tables/collection.js';
import { DEFAULT_OPTIONS, summarise, type Summary, type TableOptions } from '../tables/summary.js';
import { SUFFIXES, tablesOf, type Table } from '../tables/tables.js';
import { STYLE_SHEET } from './style-sheet.js';

/** An output of which nothing is declared, such as one of an add-on to Castalia, goes where its name has these words. */
const SECTIONS: readonly { topic: Quantity['topic']; heading: string; words: RegExp }[] = [
  { topic: 'delivery', heading: 'Delivery', words: /reception|^packets received/i },
  { topic: 'latency', heading: 'Latency', words: /latency/i },
  { topic: 'energy', heading: 'Energy', words: /energy|nJ\/bit|lifetime/i },
  { topic: 'loss', heading: 'Reasons for loss', words: /(pkt|packet) breakdown|overflow/i },
];
const MOST_ROWS_PLOTTED = 40;

/** A node that received nothing has delivered 0, so every place counts. */
const MEANS: TableOptions = { ...DEFAULT_OPTIONS, missingAsZero: true, confidence: 95, precision: 4 };

function topicOf(name: string, quantity: Quantity = {}): Quantity['topic'] {
  return Object.keys(quantity).length > 0
    ? quantity.topic
    : SECTIONS.find(({ words }) => words.test(name))?.topic;
}

export async function reportOn(file: string, known: Quantities, warn: Warn): Promise<string> {
  const wanted = {
    test: (name: string, quantity?: Quantity): boolean => topicOf(name, quantity) !== undefined,
  };
  const collection = collect([file], new Collection(wanted, false, known), warn);
  const averaged = summarise(collection, MEANS);
  // A ratio that a node does not report has no value, not the value 0.
  const ratios = summarise(collection, { ...MEANS, missingAsZero: false });
  const summaries = averaged.map((summary, at) =>
    isRatio(summary.output.quantity) ? (ratios[at] as Summary) : summary,
  );

  const sections: string[] = [];
  for (const { topic, heading } of SECTIONS) {
    const blocks: string[] = [];
    for (const summary of summaries.filter(({ output }) => topicOf(output.name, output.quantity) === topic))
      blocks.push(await blockOf(summary));
    sections.push(`<h2>${heading}</h2>\n${blocks.join('\n') || '<p>This study has no such outputs.</p>'}`);
  }
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${text(file)}</title>
<style>${STYLE_SHEET}</style>
<h1>${text(file)}</h1>
${configuration(readProvenance(file), collection.repetitions)}
<p class="note">Each value is a mean over nodes and repetitions, ± half of its 95% confidence interval (Student's t over the
repetitions). A node that never reports a count or a rate counts as 0.</p>
${sections.join('\n')}
</html>
`;
}

/** A share of packets is no such ratio: where none is reported, none has arrived. */
function isRatio({ kind, topic }: Quantity): boolean {
  return kind === 'measure' && topic !== 'delivery';
}

function configuration(
  { facts, common, runs }: Provenance,
  repetitions: ReadonlyMap<string, readonly number[]>,
): string {
  const maker = facts.has('version')
    ? `Pirene ${facts.get('version') ?? ''}`
    : 'Castalia, which records no settings or seeds';
  const rows = runs.map(({ label, seeds, settings }) => [
    label,
    String(repetitions.get(label)?.length ?? 0),
    seeds.length > 12 ? `${seeds.slice(0, 3).join(', ')} … ${seeds.at(-1) ?? ''}` : seeds.join(', '),
    [...settings].join('\n'),
  ]);
  const shared = `<details><summary>The ${common.size} settings that all runs share</summary><pre>${text([...common].join('\n'))}</pre></details>`;
  return `<h2>Configuration</h2>
<p>The study <code>${text(facts.get('what') ?? 'unknown')}</code> was run on ${text(facts.get('when') ?? 'an unknown day')} by ${text(maker)}.</p>
${htmlTable(['Run', 'Repetitions', 'Seed sets', 'Own settings'], rows, 'settings')}
${common.size > 0 ? shared : ''}`;
}

async function blockOf(summary: Summary): Promise<string> {
  const { module, name, quantity } = summary.output;
  const quantities = new Map([[keyOf(module, name), quantity]]);
  const isBreakdown = summary.valueLabels.length > 1;
  const tables = tablesOf(summary, { ...MEANS, fractions: true });
  const [means] = tables as [Table];
  const isNumeric = means.columns.length > 1 && means.columns.every((name) => /=\W*\d/.test(name));
  const style: PlotStyle = isBreakdown ? 'stacked' : isNumeric ? 'linespoints' : 'histogram';
  const plot =
    means.rows.length > MOST_ROWS_PLOTTED
      ? ''
      : await drawFigures(figuresOf(tables, { style, quantities }, SILENT.warn), { style }, SILENT.warn);

  const intervals = tables.find(({ title }) => title.endsWith(SUFFIXES.confidence));
  const halfWidths = new Map(intervals?.rows.map(({ name, cells }) => [name, cells]));
  const rows = means.rows.map(({ name, cells }) => [
    name,
    ...cells.map((mean, at) => {
      const halfWidth =
        halfWidths.get(name)?.[intervals?.columns.indexOf(means.columns[at] ?? '') ?? -1] ?? '0';
      return halfWidth === '0' ? mean : `${mean} ± ${halfWidth}`;
    }),
  ]);
  const heading = `${means.title}${isBreakdown ? ', as fractions of each row' : ''}`;
  const { caveat } = quantity;
  const note = caveat === undefined ? '' : `<p class="note">${text(caveat)}</p>\n`;
  return `<section><h3>${text(heading)}</h3>\n${note}${plot}\n${htmlTable(['', ...means.columns], rows, 'numbers')}</section>`;
}

function htmlTable(heading: readonly string[], rows: readonly (readonly string[])[], kind: string): string {
  const line = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${text(cell)}</${tag}>`).join('')}</tr>\n`;
  return `<div class="${kind}"><table>\n${line('th', heading)}${rows.map((row) => line('td', row)).join('')}</table></div>`;
}
