import { decimalForm, integerForm } from './number-forms.js';

/** Names such as `[0,20)` for the buckets of a histogram, and `[200,inf)` for its overflow. */
export function bucketNames(min: number, max: number, buckets: number): string[] {
  const step = (max - min) / buckets;
  const names: string[] = [];
  let low = min;
  for (let bucket = 0; bucket <= buckets; bucket++) {
    const high = low + step;
    // Castalia writes `[2.5,5)` beside `[5.0,7.5)`, and users' filters match these very texts.
    const lowText = bucket === 0 || Number.isInteger(step) ? shortestForm(low) : decimalForm(low);
    names.push(`[${lowText},${high > max ? 'inf' : shortestForm(high)})`);
    low = high;
  }
  return names;
}

function shortestForm(value: number): string {
  return Number.isInteger(value) ? integerForm(value) : decimalForm(value);
}
