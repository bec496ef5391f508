import type { ModuleLookup } from '../../simulator/network/module-lookup.js';
import type { Network } from '../../simulator/network/network.js';
import { keyOf } from '../quantities.js';
import { quantityLine } from './headings.js';
import { moduleBlock } from './module-blocks.js';

const PIECE_LENGTH = 1 << 16;

/**
 * Finishes the network's modules as the pieces are asked for. Whoever reads the results may not have a user's module,
 * so what that declares of its outputs is written with them.
 */
export function* resultPieces(network: Network, catalog: ModuleLookup, preamble = ''): Generator<string> {
  let piece = preamble;
  const declarations = new Set<string>();
  for (const { path, definition, outputs } of network.finish()) {
    piece += moduleBlock(path, outputs);
    if (catalog.sourceOf(definition)) {
      for (const name of [...outputs.sums.keys(), ...outputs.histograms.map(({ name }) => name)])
        declarations.add(quantityLine(keyOf(path, name), definition.quantities?.[name]));
    }
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  yield piece + [...declarations].join('');
}
