// Bundles the command, so that it starts without resolving hundreds of files.
import { rmSync } from 'node:fs';
import { build } from 'esbuild';

const outdir = 'dist/cli';
const startUpDependencies =
  /^(pirene|effect|xstate|commander|pure-rand|seedrandom|fastest-levenshtein|@stdlib)\b/;

/** Leaves in node_modules the packages that only some commands load. */
const bundleOnlyStartUpDependencies = {
  name: 'bundle-only-start-up-dependencies',
  setup({ onResolve }) {
    onResolve({ filter: /^[@a-z]/ }, ({ path, importer }) =>
      importer.includes('node_modules') || startUpDependencies.test(path) ? undefined : { external: true },
    );
  },
};

rmSync(outdir, { recursive: true, force: true });
await build({
  entryPoints: {
    pirene: './src/cli/main.ts',
    worker: './src/study/worker.ts',
    'check-worker': './src/check/worker.ts',
  },
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  mainFields: ['module', 'main'],
  conditions: ['module'],
  target: 'node20',
  // The CommonJS packages in the bundle call `require` for Node's own modules.
  banner: {
    js: "import { createRequire as __createRequire } from 'node:module';\nconst require = __createRequire(import.meta.url);",
  },
  plugins: [bundleOnlyStartUpDependencies],
  logLevel: 'warning',
});

await build({
  entryPoints: ['app.tsx', 'app.css', 'index.html'].map((file) => `./src/inspect/page/${file}`),
  outdir: 'dist/page',
  loader: { '.html': 'copy' },
  bundle: true,
  minify: true,
  format: 'esm',
  logLevel: 'warning',
});
