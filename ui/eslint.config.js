// Run from the project's root, so that it covers tests/ and the scripts inside the crates too.
import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

export default [
  { ignores: ['ui/dist', 'tests/output', 'tests/.python'] },
  js.configs.recommended,
  ...ts.configs.strict,
  ...svelte.configs.recommended,
  { files: ['ui/src/**', 'src-tauri/**'], languageOptions: { globals: globals.browser } },
  { files: ['tests/**', 'ui/*.js', 'src-tauri/bundle/*.js'], languageOptions: { globals: globals.node } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
];
