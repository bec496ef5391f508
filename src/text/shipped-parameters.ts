import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { packageFile } from './package-files.js';
import { withSlashes } from './paths.js';
import { refuse } from './problems.js';
import { filesUnder, type ReadTextFile } from './text-file.js';

const WHERE_TO_GET_BODY_DATA =
  'These measurements are not part of Pirene. Copy Simulations/Parameters/WirelessChannel/BANmodels from Castalia ' +
  '(github.com/boulis/Castalia), or use the synthetic ../Parameters/WirelessChannel/Body/pathLoss.txt and fading.txt.';

/**
 * Reads a study's files. Studies are often published without the `../Parameters/` that they refer to, so a file that
 * is missing there is taken from those that Pirene ships.
 */
export function studyFiles(directory: string, note: (text: string) => void): ReadTextFile {
  const own = filesUnder(directory);
  const announced = new Set<string>();
  return (typed, namedAt) => {
    const path = withSlashes(typed);
    const name = /(?:^|.*\/)Parameters\/(.+)/.exec(path)?.[1];
    if (name === undefined || existsSync(resolve(directory, path))) return own(path, namedAt);
    if (name.includes('BANmodels/'))
      refuse(`cannot read "${path}": it is missing`, WHERE_TO_GET_BODY_DATA, namedAt);

    const shipped = packageFile('scenarios', 'Parameters', name);
    if (!existsSync(shipped)) return own(path, namedAt);
    if (!announced.has(path)) note(`${path} is missing, so Pirene's own Parameters/${name} is used.`);
    announced.add(path);
    return { name: path, text: own(shipped).text };
  };
}
