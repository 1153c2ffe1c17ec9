import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

// The order of the folders is in dependency-cruiser.config.js, which cannot see a component's `import type`.
const mainProcess = { regex: '^(\\.\\./)+(drivers|electron)/', message: 'The page imports only from shared/.' };
const nodeBuiltins = { regex: '^node:', message: 'This folder also runs in the page, so it does no I/O.' };
const electron = { regex: '^electron(-store)?$', message: 'Only the files directly in electron/ may import Electron.' };
const forbid = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

export default ts.config(
  { ignores: ['dist', 'release', 'test-results'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['renderer/**', 'test/e2e/**', 'test/bench/**', 'test/support/window.js'],
    languageOptions: { globals: globals.browser },
  },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['{shared,drivers,electron}/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/no-floating-promises': 'error', '@typescript-eslint/no-misused-promises': 'error' },
  },
  forbid(['shared/**'], nodeBuiltins, electron),
  forbid(['renderer/**'], mainProcess, nodeBuiltins, electron),
  forbid(['drivers/**', 'electron/*/**'], electron),
);
