import { execSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The tests of commands run the built one, and the manual's tests install the tarball. Packing builds too. */
export function setup(project) {
  const folder = mkdtempSync(join(tmpdir(), 'pirene-package-'));
  execSync(`npm pack --silent --ignore-scripts=false --pack-destination "${folder}"`, { stdio: 'inherit' });
  project.provide('tarball', join(folder, readdirSync(folder)[0]));
  return () => rmSync(folder, { recursive: true });
}
