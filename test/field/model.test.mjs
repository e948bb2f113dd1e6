// The model's answer to "who loads this file?", beside each tool's own.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import path from 'node:path';
import { before, test } from 'node:test';
import { Folder } from '../support/project.mjs';
import { shell } from '../support/registry.mjs';

const require = createRequire(import.meta.url);
const { readersOf } = require('../../lib/readers/readers.ts');
const { Project } = require('../../lib/project/project.ts');
const { plainSourceFile } = require('../../lib/old-tools/core/source-file.ts');

const TEST = "test('passes', () => {});\n";
const SCRIPTS = {
  'src/index.ts':
    "import './plain';\nexport * from '@/aliased';\nimport('#mapped');\nimport type { A } from './types';\nimport 'ui';",
  'src/plain.ts': "// import './commented';\nexport const text = \"import './quoted'\";\nimport './folder';",
  'src/folder/index.ts': "import '../../shared/outside.js';",
  'src/aliased.ts': 'export {};',
  'src/mapped.ts': 'export {};',
  'src/types.ts': 'export type A = 1;',
  'src/commented.ts': 'export {};',
  'src/quoted.ts': 'export {};',
  'src/skipped/a.ts': 'export {};',
  'src/a.test.ts': TEST,
  'shared/outside.ts': 'export {};',
  'shared/unused.ts': 'export {};',
  'packages/ui/index.ts': "export * from './button';",
  'packages/ui/button.ts': 'export {};',
  'packages/ui/unused.ts': 'export {};',
  'checks/a.check.js': TEST,
  'checks/helper.js': '',
  'checks/b.spec.js': TEST,
  '__tests__/c.js': TEST,
};

const folder = new Folder({
  ...SCRIPTS,
  'package.json': {
    private: true,
    workspaces: ['packages/*'],
    imports: { '#mapped': './src/mapped.ts' },
    scripts: { build: 'tsc && esbuild src/index.ts --bundle', test: 'jest && vitest run' },
    devDependencies: { typescript: '5.9', esbuild: '0.25', jest: '29', vitest: '3', ui: '*' },
  },
  'packages/ui/package.json': { name: 'ui', version: '1.0.0', exports: './index.ts' },
  'tsconfig.json': {
    compilerOptions: { module: 'preserve', noEmit: true, types: [], paths: { '@/*': ['./src/*'] } },
    include: ['src'],
    exclude: ['src/skipped', '**/*.test.ts'],
  },
  'jest.config.js': "const kind = 'check';\nmodule.exports = { testMatch: [`**/*.${kind}.js`, '**/__tests__/*'] };",
  'vitest.config.mjs': "import { defineConfig } from 'vitest/config';\nexport default defineConfig({ test: {} });",
});
before(() => shell(folder, 'npm install'));

/** The scripts for which a run of the tool passes a test. */
function modelled(tool, holds) {
  const project = new Project();
  return Object.keys(SCRIPTS).filter((name) => {
    const readers = readersOf(plainSourceFile(project.file(folder.path(name))));
    return readers.some((reader) => reader.run.tool.package === tool && reader.run.command && holds(reader));
  });
}
const reachedBy = (tool) => modelled(tool, (reader) => reader.evidence() === 'proven');
const entriesOf = (tool) => modelled(tool, (reader) => reader.rule().name === 'entry');

function among(paths) {
  const names = paths.map((each) => path.relative(folder.root, path.resolve(folder.root, each)));
  assert.notDeepEqual(names, []);
  return Object.keys(SCRIPTS).filter((name) => names.includes(name));
}
const listedBy = (command) => among(shell(folder, command).trim().split('\n'));

test('tsc', () => assert.deepEqual(reachedBy('typescript'), listedBy('tsc --listFilesOnly')));

test('esbuild', () => {
  shell(folder, 'esbuild src/index.ts --bundle --outdir=out --metafile=meta.json');
  assert.deepEqual(reachedBy('esbuild'), among(Object.keys(JSON.parse(folder.read('meta.json')).inputs)));
});

test('Jest', () => assert.deepEqual(entriesOf('jest'), listedBy('jest --listTests')));

test('Vitest', () => assert.deepEqual(entriesOf('vitest'), listedBy('vitest list --filesOnly')));
