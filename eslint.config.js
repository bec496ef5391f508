import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const simulator = ['text', 'statechart', 'kernel', 'module', 'config', 'network', 'machines'];

/** What each folder of src/ may import, besides `collections`. Data flows one way; see docs/architecture.md. */
const mayImport = {
  collections: [],
  text: [],
  images: ['text'],
  benchmark: ['text'],
  statechart: ['text'],
  kernel: ['text'],
  module: ['text', 'statechart', 'kernel'],
  config: ['text', 'kernel', 'module'],
  results: ['text', 'kernel', 'images'],
  network: ['text', 'statechart', 'kernel', 'module', 'config', 'machines'],
  reference: ['text', 'module', 'network'],
  diagram: [...simulator, 'images'],
  testing: simulator,
  verify: simulator,
  loader: [...simulator, 'verify'],
  inspect: [...simulator, 'diagram'],
  study: [...simulator, 'verify', 'properties', 'loader', 'inspect', 'results'],
  library: [...simulator, 'inspect', 'study', 'results'],
  check: [...simulator, 'images', 'diagram', 'verify', 'loader', 'properties'],
};
const testFiles = ['**/*.test.ts', '**/*.fixture.ts'];
const folders = [...Object.keys(mayImport), 'cli', 'machines', 'properties'];
const withoutInputOutput = ['statechart', 'kernel', 'module'];

const noNodeModules = { regex: '^node:', message: 'The kernel and the machines do no I/O.' };
const restrictImports = (files, ...patterns) => ({
  files,
  ignores: [...testFiles],
  rules: { 'no-restricted-imports': ['error', { patterns: [...patterns, effectBySubpath] }] },
});
const effectBySubpath = {
  regex: '^effect$',
  message: 'Import effect by subpath: the whole costs start-up time.',
};

const sourceFolderRules = Object.entries(mayImport).map(([folder, listed]) => {
  const allowed = ['collections', ...listed];
  const forbidden = folders.filter((other) => other !== folder && !allowed.includes(other));
  return restrictImports(
    [`src/${folder}/**`],
    {
      regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
      message: `src/${folder} may import only: ${allowed.join(', ')}.`,
    },
    ...(withoutInputOutput.includes(folder) ? [noNodeModules] : []),
  );
});

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: { globals: { URL: 'readonly' } },
  },
  {
    files: ['**/*.ts', '**/*.tsx'],
    ignores: [...testFiles],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowNumber: true, allowBoolean: true },
      ],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      // Time is a branded number, which sums and differences must be cast back to.
      '@typescript-eslint/no-unnecessary-type-conversion': 'off',
      // xstate declares a machine's types as `{} as Type`.
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
      eqeqeq: 'error',
    },
  },
  { files: [...testFiles], extends: [typescript.configs.recommended] },
  restrictImports(['src/**']),
  restrictImports(['properties/**'], {
    regex: `/src/(?!(${[...simulator, 'verify'].join('|')})/)`,
    message: 'A property imports only the simulator and src/verify.',
  }),
  sourceFolderRules,
  restrictImports(['machines/*/**'], noNodeModules, {
    regex: '^(\\.\\./|pirene(?!/module$))',
    message: "A module imports only its own folder and 'pirene/module'.",
  }),
  // The two channels share what lies directly in their common folder.
  restrictImports(['machines/channel/*/**'], noNodeModules, {
    regex: '^(\\.\\./.*/|pirene(?!/module$))',
    message: "A channel imports only its own folder, the one above it and 'pirene/module'.",
  }),
);
