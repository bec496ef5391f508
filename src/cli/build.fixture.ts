import { execFileSync } from 'node:child_process';

/** The tests of commands run the built one. */
export function setup() {
  execFileSync(process.execPath, ['esbuild.config.js'], { stdio: 'inherit' });
}
