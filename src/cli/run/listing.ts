import { readdirSync } from 'node:fs';
import { readSections } from '../../simulator/config/script/sections.js';
import { problemOf, SILENT } from '../../base/problems/problems.js';
import { studyFiles } from '../../base/files/study-files.js';
import { printNote, printWarning } from '../messages.js';

export function listScenarios(): void {
  const blocks = readdirSync('.')
    .filter((name) => /\.ini$/i.test(name))
    .sort()
    .flatMap(blockFor);
  if (blocks.length === 0) {
    process.stdout.write('\nNo castalia input files found in this directory\n\n');
    printNote('`pirene init DIR` writes a first one.');
  } else {
    process.stdout.write(`\nList of available input files and configurations:\n\n${blocks.join('')}\n`);
    printNote('To run one: pirene run -c NAME');
  }
}

function blockFor(file: string): string[] {
  try {
    const names = [...readSections(file, studyFiles('.', SILENT), SILENT.warn).keys()];
    return names.includes('General') ? [`* ${file}\n${names.map((name) => `\t${name}\n`).join('')}`] : [];
  } catch (error) {
    printWarning(problemOf(error));
    return [];
  }
}
