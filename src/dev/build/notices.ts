import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';
import { getOrCreate } from '../../base/get-or-create.js';

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const LEGAL_FILE = /^(licen[cs]e|copying|notice)\b/i;
const LICENCE_SECTION = /^#* *licen[cs]e\b.*/ims;
const RULE = `\n\n${'='.repeat(80)}\n\n`;

/** The licences and notices of every package that has code in these builds. Equal texts are given once. */
export function thirdPartyNotices(builds: readonly Metafile[]): string {
  const folders = builds
    .flatMap(({ outputs }) => Object.values(outputs))
    .flatMap(({ inputs }) => Object.keys(inputs))
    .flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []);
  const packagesByText = new Map<string, string[]>();
  for (const folder of new Set(folders.sort())) {
    const { name, version } = JSON.parse(read(folder, 'package.json')) as { name: string; version: string };
    getOrCreate(packagesByText, legalTextOf(folder), () => []).push(`${name} ${version}`);
  }
  const sections = [...packagesByText].map(([text, packages]) => `${packages.join('\n')}\n\n${text}`);
  return `${['The files in this folder hold code of the following packages.', ...sections].join(RULE)}\n`;
}

function legalTextOf(folder: string): string {
  const files = readdirSync(folder).filter((file) => LEGAL_FILE.test(file));
  if (files.length > 0)
    return files
      .sort()
      .map((file) => read(folder, file))
      .join('\n\n');
  const [section] = LICENCE_SECTION.exec(read(folder, 'README.md')) ?? [];
  if (section === undefined) throw new Error(`${folder} is bundled, but has no licence text.`);
  return section;
}

function read(folder: string, file: string): string {
  return readFileSync(join(folder, file), 'utf8').trim();
}
