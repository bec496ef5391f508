import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageFile } from '../../base/files/package-files.js';
import type { Workload } from './suites.js';

export interface Measurement {
  readonly seconds: number;
  readonly peakMiB: number;
  /** Of the result file, without its date and execution times. */
  readonly fingerprint: string;
}

/** Makes the measured process print its peak memory last. */
const REPORT_PEAK = `data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))`;
const UNREPEATABLE = /when:.*|Execution (time|ratio).*\n.*/g;

/** Times the built command as a whole process, as a user would meet it. */
export function measure({ title, args }: Workload): Measurement {
  const folder = mkdtempSync(join(tmpdir(), 'pirene-bench-'));
  try {
    const output = join(folder, 'results.txt');
    const command = [packageFile('dist', 'cli', 'pirene.js'), 'run', '--strict', ...args, '-o', output];
    const startedAt = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_PEAK, ...command], {
      cwd: packageFile('scenarios', 'benchmark'),
      encoding: 'utf8',
    });
    const seconds = (performance.now() - startedAt) / 1000;
    if (status !== 0) throw new Error(`"${title}" failed:\n${stderr}`);

    const results = readFileSync(output, 'utf8').replace(UNREPEATABLE, '');
    return {
      seconds,
      peakMiB: Number(stdout.trim().split('\n').at(-1)) / 1024,
      fingerprint: createHash('sha256').update(results).digest('hex'),
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
