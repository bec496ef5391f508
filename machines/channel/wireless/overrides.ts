// Lays a path-loss map over the links of the model.
import type { MappedLoss } from '../path-loss-map.js';
import type { LinkList, Links } from './links.js';

export interface Overridden {
  readonly links: Links;
  /** Each link's loss when it came into being. Castalia makes that its first fade. */
  readonly firstLosses: Float32Array;
}

export function withOverrides(list: LinkList, map: readonly MappedLoss[]): Overridden {
  const modelled = list.bySource();
  const cellCount = modelled.starts.length - 1;
  const entries = map.filter(({ from, to }) => from < cellCount && to < cellCount);
  if (entries.length === 0) return { links: modelled, firstLosses: modelled.losses };

  const known = linksByTarget(modelled, entries);
  for (const { from, to, loss } of entries) {
    if (!known.get(from)?.has(to)) list.add(from, to, loss);
    known.get(from)?.set(to, NaN);
  }

  const links = list.bySource();
  const firstLosses = links.losses.slice();
  const numbered = linksByTarget(links, entries);
  for (const { from, to, loss } of entries) links.losses[numbered.get(from)?.get(to) as number] = loss;
  return { links, firstLosses };
}

/** For each cell that the entries start from, the numbers of its links. */
function linksByTarget(
  { starts, targets }: Links,
  entries: readonly MappedLoss[],
): Map<number, Map<number, number>> {
  return new Map(
    [...new Set(entries.map(({ from }) => from))].map((cell) => {
      const first = starts[cell] as number;
      const own = [...targets.subarray(first, starts[cell + 1])];
      return [cell, new Map(own.map((target, offset) => [target, first + offset]))];
    }),
  );
}
