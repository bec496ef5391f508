// One page about a study, which needs no other file and runs no script.
import { escapeMarkup as text } from '../../base/format/markup.js';
import type { Problem, Warn } from '../../base/problems/problems.js';
import type { Quantity } from '../../simulator/module/quantities.js';
import type { Quantities } from '../quantities.js';
import { readProvenance, type Provenance } from '../reading/settings.js';
import { collect } from '../tables/collect.js';
import { Collection } from '../tables/collection.js';
import { incompleteRuns, warningsOfRuns } from '../tables/doubts.js';
import { htmlTable } from './html-table.js';
import { sectionOn } from './output-section.js';
import { STYLE_SHEET } from './style-sheet.js';

/** An output of which nothing is declared, such as one of an add-on to Castalia, goes where its name has these words. */
const SECTIONS: readonly { topic: Quantity['topic']; heading: string; words: RegExp }[] = [
  { topic: 'delivery', heading: 'Delivery', words: /reception|^packets received/i },
  { topic: 'latency', heading: 'Latency', words: /latency/i },
  { topic: 'energy', heading: 'Energy', words: /energy|nJ\/bit|lifetime/i },
  { topic: 'loss', heading: 'Reasons for loss', words: /(pkt|packet) breakdown|overflow/i },
];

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
  incompleteRuns(collection).forEach(warn);

  const sections: string[] = [];
  for (const { topic, heading } of SECTIONS) {
    const blocks: string[] = [];
    for (const output of collection.outputs.filter(({ name, quantity }) => topicOf(name, quantity) === topic))
      blocks.push(await sectionOn(output, collection));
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
${warnings(collection)}${configuration(readProvenance(file), collection)}
<p class="note">Each value is a mean over nodes and repetitions, ± half of its 95% confidence interval (Student's t over the
repetitions). A count that a node could report, and does not, is 0. Any other absent value is missing: it is left out of the
mean, n then gives the number of samples, and a dash stands for a figure that has none.</p>
${sections.join('\n')}
</html>
`;
}

function warnings(collection: Collection): string {
  const item = ({ cause, fix = '' }: Problem, more = ''): string =>
    `<li>${text(`${cause.charAt(0).toUpperCase()}${cause.slice(1).replace(/\.?$/, '.')} ${fix}`)}${more}</li>\n`;
  const items = [
    ...incompleteRuns(collection).map((problem) => item(problem)),
    ...warningsOfRuns(collection).map(({ problem, runs }) =>
      item(problem, `<details><summary>The runs</summary>${text(runs.join('; '))}</details>`),
    ),
  ];
  return items.length === 0 ? '' : `<h2>Warnings</h2>\n<ul>\n${items.join('')}</ul>\n`;
}

function configuration({ facts, common, runs }: Provenance, { groups }: Collection): string {
  const maker = facts.has('version')
    ? `Pirene ${facts.get('version') ?? ''}`
    : 'Castalia, which records no settings or seeds';
  const rows = runs.map(({ label, seeds, settings }) => [
    label,
    String(groups.get(label)?.repetitions.length ?? 0),
    seeds.length > 12 ? `${seeds.slice(0, 3).join(', ')} … ${seeds.at(-1) ?? ''}` : seeds.join(', '),
    [...settings].join('\n'),
  ]);
  const shared = `<details><summary>The ${common.size} settings that all runs share</summary><pre>${text([...common].join('\n'))}</pre></details>`;
  return `<h2>Configuration</h2>
<p>The study <code>${text(facts.get('what') ?? 'unknown')}</code> was run on ${text(facts.get('when') ?? 'an unknown day')} by ${text(maker)}.</p>
${htmlTable(['Run', 'Repetitions', 'Seed sets', 'Own settings'], rows, 'settings')}
${common.size > 0 ? shared : ''}`;
}
