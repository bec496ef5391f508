import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: {
    alias: { 'pirene/module': fileURLToPath(new URL('src/module/index.ts', import.meta.url)) },
  },
  test: {
    include: ['{src,machines,properties,scenarios,docs}/**/*.test.ts'],
    // Only a hang should trip this: speed is measured by the benchmark, never by a test.
    testTimeout: 120_000,
    isolate: false,
  },
});
