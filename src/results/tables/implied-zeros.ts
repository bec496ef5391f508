// A table of nodes has a cell for each row and column, also where no run has that place: a link that carried nothing.
import { getOrCreate } from '../../base/get-or-create.js';
import { partsOf } from '../labels.js';
import type { Place } from './collection.js';
import type { Readings } from './readings.js';
import { rowOf, type Samples } from './samples.js';

/** What the name of a row or a column says of the place, and of the run. */
interface Name extends Partial<Place> {
  readonly rest: string;
}

const PLACE_PART = /^(node|index)=(-?\d+)$/;

/**
 * Gives the samples of an empty cell, if it stands for a count that is 0. `byName` has the runs by their short labels,
 * and the first argument is any cell that is not empty. There may be millions, so those of a run and a node share their samples.
 */
export function impliedZeros(
  { valueLabel, place: anyPlace }: Samples,
  byName: ReadonlyMap<string, Readings>,
): (row: string, column: string) => Samples | undefined {
  if (!anyPlace) return () => undefined;
  const byParts = new Map([...byName].map(([name, readings]) => [inAnyOrder(name), readings]));
  const names = new Map<string, Name>();
  const runs = new Map<string, Readings | undefined>();
  const zeros = new Map<Readings, Samples[]>();

  return (rowName, columnName) => {
    const row = getOrCreate(names, rowName, () => parsed(rowName));
    const column = getOrCreate(names, columnName, () => parsed(columnName));
    const label = `${row.rest},${column.rest}`;
    const readings = getOrCreate(runs, label, () => byParts.get(inAnyOrder(label)));
    const node = row.node ?? column.node ?? anyPlace.node;
    const index = row.index ?? column.index ?? anyPlace.index;
    if (!readings?.has({ node, index }) || !readings.countsAsZero(valueLabel)) return undefined;
    const byNode = getOrCreate(zeros, readings, () => []);
    return (byNode[node] ??= rowOf(readings, [valueLabel], { node, index })[0] as Samples);
  };
}

function parsed(name: string): Name {
  const parts = partsOf(name);
  const axes = parts.map((part) => PLACE_PART.exec(part)).filter((match) => match !== null);
  return {
    ...Object.fromEntries(axes.map(([, axis = '', number]) => [axis, Number(number)])),
    rest: parts.filter((part) => !PLACE_PART.test(part)).join(),
  };
}

function inAnyOrder(label: string): string {
  return [...new Set(partsOf(label))].filter(Boolean).sort().join();
}
