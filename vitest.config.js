import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import tsconfig from './tsconfig.json' with { type: 'json' };

const ownExports = Object.entries(tsconfig.compilerOptions.paths).map(([name, [file]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: fileURLToPath(new URL(file, import.meta.url)),
}));

const FOLDERS = '{src,machines,properties,scenarios}';
/** These need the build, a browser or an install, or take long. */
const SLOW = `${FOLDERS}/**/*.slow.test.ts`;

export default defineConfig({
  resolve: { alias: ownExports },
  test: {
    // Only a hang should trip this: speed is measured by the benchmark, never by a test.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    isolate: false,
    projects: [
      { extends: true, test: { name: 'quick', include: [`${FOLDERS}/**/*.test.ts`], exclude: [SLOW] } },
      {
        extends: true,
        test: { name: 'slow', include: [SLOW], globalSetup: 'src/dev/fixtures/build.fixture.ts' },
      },
    ],
  },
});
