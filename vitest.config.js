import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import tsconfig from './tsconfig.json' with { type: 'json' };

const ownExports = Object.entries(tsconfig.compilerOptions.paths).map(([name, [file]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: fileURLToPath(new URL(file, import.meta.url)),
}));

export default defineConfig({
  resolve: { alias: ownExports },
  test: {
    include: ['{src,machines,properties,scenarios}/**/*.test.ts'],
    globalSetup: 'src/dev/fixtures/build.fixture.ts',
    // Only a hang should trip this: speed is measured by the benchmark, never by a test.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    isolate: false,
  },
});
