import { execSync } from 'node:child_process';

/** The tests of commands run the built one. */
export function setup() {
  execSync('npm run --silent build', { stdio: 'inherit' });
}
