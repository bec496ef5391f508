// A table of nodes has a cell for each row and column, also where no run has that place: a link that carried nothing.
import { getOrCreate } from '../../base/get-or-create.js';
import { partsOf } from '../labels.js';
import type { Output, Place } from './collection.js';
import type { Readings } from './readings.js';
import { rowOf, type Samples } from './samples.js';

export interface Position {
  readonly row: string;
  readonly column: string;
}

const PLACE_PART = /^(node|index)=(-?\d+)$/;

/** The samples of the empty cells that stand for a run and a place of it. `byName` has the runs by their short labels. */
export function impliedCells(
  output: Output,
  cells: readonly (Position & Samples)[],
  byName: ReadonlyMap<string, Readings>,
): (Position & Samples)[] {
  const [first] = cells;
  if (!first?.place) return [];
  const { valueLabel, place: anyPlace } = first;
  const byParts = new Map([...byName].map(([name, readings]) => [inAnyOrder(partsOf(name)), readings]));
  const filled = new Map<string, Set<string>>();
  for (const { row, column } of cells) getOrCreate(filled, row, () => new Set<string>()).add(column);

  function cellAt({ row, column }: Position): (Position & Samples)[] {
    const parts = [...partsOf(row), ...partsOf(column)];
    const readings = byParts.get(inAnyOrder(parts.filter((part) => !PLACE_PART.test(part))));
    const place: Record<keyof Place, number> = { ...anyPlace };
    for (const [, axis, number] of parts.map((part) => PLACE_PART.exec(part) ?? []))
      if (axis === 'node' || axis === 'index') place[axis] = Number(number);
    if (!readings?.has(place) || !readings.countsAsZero(valueLabel)) return [];
    return rowOf(readings, [valueLabel], output.placeAt(place)).map((samples) => ({
      ...samples,
      row,
      column,
    }));
  }

  const columns = [...new Set(cells.map(({ column }) => column))];
  return [...filled].flatMap(([row, taken]) =>
    columns.flatMap((column) => (taken.has(column) ? [] : cellAt({ row, column }))),
  );
}

function inAnyOrder(parts: readonly string[]): string {
  return [...new Set(parts)].filter(Boolean).sort().join();
}
