// What a module has collected, in the words of Castalia's result files.
import { NO_INDEX, type Histogram, type Outputs } from '../../simulator/kernel/outputs.js';
import { compareBytewise } from '../../base/format/byte-order.js';
import { formatNumber } from '../../base/format/format-number.js';

/** The lines of a module's block, or nothing if it has nothing to show. */
export function moduleBlock(path: string, { sums, histograms }: Outputs): string {
  let block = '';
  for (const [name, indices] of byKey(sums)) {
    for (const [index, labels] of [...indices].sort(([a], [b]) => a - b)) {
      block += line(2, `${index === NO_INDEX ? '' : ` index:${index} `}simple output name:${name}`);
      for (const [label, { value }] of byKey(labels)) block += line(3, `${formatNumber(value)} ${label}`);
    }
  }
  for (const histogram of histograms.toSorted((a, b) => compareBytewise(a.name, b.name))) {
    block += histogramLines(histogram);
  }
  return block && line(1, `module:${path}`) + block;
}

function histogramLines({ name, shape, counts }: Histogram): string {
  if (!counts) return '';
  return (
    line(2, `histogram name:${name}`) +
    line(2, `histogram_min:${formatNumber(shape.min)} histogram_max:${formatNumber(shape.max)}`) +
    line(2, `histogram_values ${counts.join(' ')}`)
  );
}

function byKey<Value>(map: ReadonlyMap<string, Value>): [string, Value][] {
  return [...map].sort(([a], [b]) => compareBytewise(a, b));
}

export function line(indent: number, text: string): string {
  return `Castalia|${'\t'.repeat(indent)}${oneLine(text)}\n`;
}

/** A name or label of the user's must not start a line of its own. */
export function oneLine(text: string): string {
  return text.replace(/[\r\n]/g, ' ');
}
