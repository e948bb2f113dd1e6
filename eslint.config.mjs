import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import regexp from 'eslint-plugin-regexp';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCircle } from './scripts/no-import-circle.mjs';

/** A folder may import only from those after it, and from the loose files in lib/. */
const FOLDERS = [
  'bin',
  'transforms',
  'lib/cli',
  'lib/report',
  'lib/doctor',
  'lib/verify',
  'lib/engine',
  'lib/rewrite',
  'lib/tools',
  'lib/project',
  'lib/analysis',
  'lib/syntax',
  'lib/formats',
  'lib/text',
];

function importsPointDown(files, above) {
  const names = above.map((folder) => folder.replace('lib/', '')).join('|');
  const patterns = [
    { regex: `^(?:\\.\\.?/)+(?:lib/)?(?:${names})(?:/|$)`, message: 'Imports point only down the list of folders.' },
  ];
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', '__testfixtures__', 'example'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.strict],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['bin/**', 'lib/**', 'scripts/**', 'transforms/**'],
    plugins: { regexp, local: { rules: { 'no-import-circle': noImportCircle } } },
    rules: {
      'local/no-import-circle': 'error',
      'regexp/no-super-linear-backtracking': 'error',
      'regexp/no-super-linear-move': 'error',
    },
  },
  FOLDERS.slice(1).map((folder, index) => importsPointDown(`${folder}/**`, FOLDERS.slice(0, index + 1))),
  importsPointDown('lib/*.ts', FOLDERS),
);
