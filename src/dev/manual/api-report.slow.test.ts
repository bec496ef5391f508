// What the package exports is a promise, so each change to it must show in a committed report.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { onTestFinished, test } from 'vitest';
import * as machines from '../../../machines/index.js';
import manifest from '../../../package.json' with { type: 'json' };
import { expectFile } from './generated.fixture.js';

/** The extractor takes one file, so each of the package's entry points becomes a namespace of it. */
function namespaceFor([path, file]) {
  const name = path.replace('.', 'pirene').replace('/', '_');
  // The type of a whole chart fills pages. Its parameters and its diagram are compared in the module reference.
  if (name === 'pirene_machines') {
    const members = Object.entries(machines).map(([key, { name }]) => `  ${key}: { name: '${name}' };\n`);
    return `export declare const ${name}: {\n${members.sort().join('')}};\n`;
  }
  return `import * as ${name} from ${JSON.stringify(resolve(file))};\nexport { ${name} };\n`;
}

test('the exports are those of the API report', () => {
  const scratch = mkdtempSync(join(tmpdir(), 'pirene-api-'));
  onTestFinished(() => rmSync(scratch, { recursive: true }));
  const entry = join(scratch, 'all.d.mts');
  const entryPoints = Object.entries(manifest.exports).filter(([, file]) => file.endsWith('.js'));
  writeFileSync(entry, entryPoints.map(namespaceFor).join(''));

  const compilerOptions = { module: 'nodenext', strict: true, skipLibCheck: true, types: ['node'] };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      apiReport: {
        enabled: true,
        reportFileName: 'all',
        reportFolder: scratch,
        reportTempFolder: scratch,
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: { default: { logLevel: 'none' } } },
    },
  });
  const messageCallback = (message) => (message.handled = message.logLevel !== 'error');
  Extractor.invoke(config, { localBuild: true, messageCallback });

  // Whether something has a comment is no part of the promise.
  const report = readFileSync(join(scratch, 'all.api.md'), 'utf8').replace(/^ *(\/\/|\/\*\*).*\n/gm, '');
  expectFile('docs/api-report.md', report);
});
