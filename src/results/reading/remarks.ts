// The lines that Pirene adds to a run: `Pirene|`, a word, and a value in JSON.
import { validPartOf } from '../quantities.js';
import type { Run } from './run.js';

const REMARK = /^Pirene\| (output|outputs|cut-short|warning) (.*)$/s;

/** Adds what the line says to the run, and skips any other line. False if the line is damaged. */
export function acceptRemark(line: string, run: Run): boolean {
  const [, word, json] = REMARK.exec(line) ?? [];
  if (json === undefined) return true;
  const fields = fieldsOf(json);
  // Its results are partial, whatever has become of the time.
  if (word === 'cut-short') run.cutShort = true;
  if (!fields) return false;

  const { key, keys, cause, fix } = fields;
  if (word === 'output') run.quantities.set(String(key), validPartOf(fields));
  if (word === 'outputs' && Array.isArray(keys)) run.possibleOutputs = keys.map(String);
  if (word === 'warning' && typeof cause === 'string')
    (run.warnings ??= []).push({ cause, fix: typeof fix === 'string' ? fix : undefined });
  return true;
}

function fieldsOf(json: string): Record<string, unknown> | undefined {
  try {
    return Object(JSON.parse(json)) as Record<string, unknown>;
  } catch {
    return undefined;
  }
}
