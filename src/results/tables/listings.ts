import { closeSync, constants, openSync, readdirSync, readSync } from 'node:fs';
import { decode } from '../../base/files/decode.js';
import { PREFIX } from '../reading/read-runs.js';
import type { Output } from './collection.js';
import { inNaturalOrder } from './natural-order.js';
import { boxed } from './print.js';

const HEAD_BYTES = 8192;

/** The result files of the working directory, whatever their names. Nothing if there are none. */
export function fileListing(): string | undefined {
  const lines = inNaturalOrder(readdirSync('.')).flatMap((name) => {
    const [first = '', second = ''] = headOf(name).split('\n');
    const field = (line: string, key: string): string =>
      new RegExp(String.raw`^Castalia\|\s+${key}:(.+)`).exec(line)?.[1] ?? 'unknown';
    return first.startsWith(PREFIX) ? [[name, field(first, 'what'), field(second, 'when')]] : [];
  });
  return lines.length === 0 ? undefined : boxed(['', 'Configuration', 'Date'], lines);
}

/** Empty for what cannot be read, such as a folder. */
function headOf(name: string): string {
  try {
    const file = openSync(name, constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      const head = Buffer.alloc(HEAD_BYTES);
      return decode(head.subarray(0, readSync(file, head, 0, HEAD_BYTES, 0)));
    } finally {
      closeSync(file);
    }
  } catch {
    return '';
  }
}

export function outputListing(outputs: readonly Output[]): string {
  const lines = outputs.map((output, at) => [
    outputs[at - 1]?.module === output.module ? '' : output.module,
    output.name,
    `${output.span('node')}x${output.span('index')}${output.series.size > 1 ? `(${output.series.size})` : ''}`,
  ]);
  return boxed(['Module', 'Output', 'Dimensions'], lines, 2);
}
