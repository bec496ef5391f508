import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { packageFile } from '../../base/files/package-files.js';
import { refuse } from '../../base/problems/problems.js';
import { writeNewFiles } from '../../base/files/write-file.js';
import { printNote } from '../messages.js';

const INI_FILE = 'omnetpp.ini';

export function writeModule(kind: string, name: string): void {
  if (!/^[A-Za-z]\w*$/.test(name))
    refuse(`"${name}" cannot be the name of a module`, 'Use letters and digits, as in MyMac, without ".ts".');
  const folder = packageFile('scenarios', 'templates', kind);
  const ini = existsSync(INI_FILE) ? `${name}.ini` : INI_FILE;
  const files = readdirSync(folder).map((file): [string, string] => [
    file === INI_FILE ? ini : file.replace('Template', name),
    readFileSync(`${folder}/${file}`, 'utf8').replaceAll('Template', name),
  ]);
  const written = writeNewFiles('.', new Map(files));
  printNote(
    `Wrote ${written.join(', ')}. To run it: pirene run ${ini === INI_FILE ? '' : `-i ${ini} `}-c General`,
  );
}
