import { resolve } from 'node:path';
import { noteInput } from './overwriting.js';
import { packageFile } from './package-files.js';
import { asSpeltOnDisk } from './spelling.js';
import { withSlashes } from '../format/paths.js';
import { refuse, type Voice } from '../problems/problems.js';
import { filesUnder, type ReadTextFile } from './text-file.js';

const WHERE_TO_GET_BODY_DATA =
  'These measurements are not part of Pirene. Copy Simulations/Parameters/WirelessChannel/BANmodels from Castalia ' +
  '(github.com/boulis/Castalia), or use the synthetic ../Parameters/WirelessChannel/Body/pathLoss.txt and fading.txt.';

/**
 * Reads a study's files, wherever it was written. Studies are often published without the `../Parameters/` that they
 * refer to, so a file that is missing there is taken from those that Pirene ships.
 */
export function studyFiles(directory: string, { note, warn }: Voice): ReadTextFile {
  const own = filesUnder(directory);
  const announced = new Set<string>();

  /** One note serves for a whole folder that the study lacks. */
  function announceShipped(folder: string, name: string): void {
    const part = asSpeltOnDisk(directory, folder) === undefined ? '' : name;
    if (!announced.has(part)) note(`Using Pirene's own copy of ${folder}${part}`);
    announced.add(part);
  }

  return (typed, namedAt) => {
    const path = withSlashes(typed);
    const actual = asSpeltOnDisk(directory, path);
    if (actual !== undefined && actual !== path)
      warn({ location: namedAt, cause: `"${path}" is read as "${actual}"`, fix: 'Spell it as on the disk.' });

    const [, folder, name = ''] = /^((?:.*\/)?Parameters\/)(.+)/i.exec(path) ?? [];
    if (actual !== undefined || folder === undefined) return own(actual ?? path, namedAt);
    if (/BANmodels\//i.test(name))
      refuse(`cannot read "${path}": it is missing`, WHERE_TO_GET_BODY_DATA, namedAt);

    const shipped = asSpeltOnDisk('.', packageFile('scenarios', 'Parameters', name));
    if (shipped === undefined) return own(path, namedAt);
    announceShipped(folder, name);
    // A file written there would be read in place of Pirene's.
    noteInput(resolve(directory, path));
    return { name: path, text: own(shipped, namedAt).text };
  };
}
