// Bundles the command, so that it starts without resolving hundreds of files.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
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

const IMPORT = /^import (?:[^;]*? from )?"[^"]+";$/gm;
const EXPORT = /^export \{([^}]*)\};$/m;
/** The CommonJS packages in the bundle call `require` for Node's own modules. */
const REQUIRE =
  "import { createRequire as __createRequire } from 'node:module';\nconst require = __createRequire(import.meta.url);";

/**
 * V8 assumes that a module's top-level names may change, and looks each up at every use. Inside a function it
 * treats them as constants, which makes a run faster by 4%.
 */
function inFunctionScope(chunk) {
  const imports = chunk.match(IMPORT) ?? [];
  const [exports = '', exportList = ''] = EXPORT.exec(chunk) ?? [];
  const exported = [...new Set(exportList.match(/(?<=^ *)[\w$]+/gm))].join();
  const imported = imports
    .filter((statement) => statement.includes('"./'))
    .flatMap((statement) => statement.match(/[\w$]+(?=,|\s*\})/g) ?? [])
    .join();
  const body = chunk.replace(IMPORT, '').replace(EXPORT, '');
  const scope = `(function (${imported}) {${body}return {${exported}};\n})(${imported})`;
  return [...imports, `const {${exported}} = ${scope};`, exports].join('\n');
}

const { outputFiles } = await build({
  entryPoints: {
    pirene: './src/cli/main.ts',
    worker: './src/study/worker.ts',
    'check-worker': './src/cli/check/worker.ts',
  },
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  mainFields: ['module', 'main'],
  conditions: ['module'],
  target: 'node20',
  plugins: [bundleOnlyStartUpDependencies],
  logLevel: 'warning',
  write: false,
});

rmSync(outdir, { recursive: true, force: true });
mkdirSync(outdir, { recursive: true });
for (const { path, text } of outputFiles) {
  const [shebang = ''] = /^#!.*\n/.exec(text) ?? [];
  const code = basename(path).startsWith('chunk-') ? inFunctionScope(text) : text.slice(shebang.length);
  writeFileSync(path, `${shebang}${REQUIRE}\n${code}`, { mode: shebang ? 0o755 : 0o644 });
}

await build({
  entryPoints: ['app.tsx', 'app.css', 'index.html'].map((file) => `./src/inspect/page/${file}`),
  outdir: 'dist/page',
  loader: { '.html': 'copy' },
  bundle: true,
  minify: true,
  format: 'esm',
  logLevel: 'warning',
});
