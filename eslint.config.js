import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const testFiles = ['**/*.test.ts', '**/*.fixture.ts'];

// Which folder may import which is in .dependency-cruiser.js.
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
      'no-restricted-imports': [
        'error',
        { name: 'effect', message: 'Import effect by subpath: the whole costs start-up time.' },
      ],
      eqeqeq: 'error',
    },
  },
  { files: [...testFiles], extends: [typescript.configs.recommended] },
);
