import { resolve } from 'node:path';
import { SHIPPED_QUANTITIES } from '../../catalog/quantities.js';
import { reportOn } from '../../results/report/report.js';
import { onceEach, refuse } from '../../base/problems/problems.js';
import { writeFileAtomically } from '../../base/files/write-file.js';
import { printNote, printWarning } from '../messages.js';

export async function writeReport(file: string, output: string): Promise<void> {
  if (resolve(file) === resolve(output)) refuse(`the report would replace ${file}`, 'Give -o another name.');
  writeFileAtomically(output, await reportOn(file, SHIPPED_QUANTITIES, onceEach(printWarning)));
  printNote(`Wrote ${output}.`);
}
