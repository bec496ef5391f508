import type { Output } from './tables/collection.js';

/** What a reader must know of an output whose table does not mean what its name says. */
export function caveatOf({ module, name }: Pick<Output, 'module' | 'name'>): string | undefined {
  return module === 'Communication.Radio' && name === 'Buffer overflow'
    ? `As in Castalia, the radio's "${name}" is 1 whenever it occurs. The number of frames lost is its index, which \`pirene results -n --format csv\` shows.`
    : undefined;
}
