// The forward graph, beside each tool's own answer.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import path from 'node:path';
import { before, test } from 'node:test';
import { Folder } from '../support/project.mjs';
import { shell } from '../support/registry.mjs';

const require = createRequire(import.meta.url);
const { toolsOf } = require('../../lib/tools/find.ts');
const { Project } = require('../../lib/project/project.ts');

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
    scripts: { build: 'esbuild src/index.ts --bundle', test: 'jest && vitest run' },
    devDependencies: { esbuild: '0.25', jest: '29', vitest: '3', ui: '*' },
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

const project = new Project();
const entriesOf = (name) =>
  among(
    toolsOf(project, project.manifestOf(folder.root)).flatMap((use) =>
      use.tool.package === name && !use.role ? use.entries() : [],
    ),
  );

function among(paths) {
  const names = paths.map((each) => path.relative(folder.root, path.resolve(folder.root, each)));
  assert.notDeepEqual(names, []);
  return Object.keys(SCRIPTS).filter((name) => names.includes(name));
}
const listedBy = (command) => among(shell(folder, command).trim().split('\n'));

test('it reaches what esbuild bundles', () => {
  shell(folder, 'esbuild src/index.ts --bundle --outdir=out --metafile=meta.json');
  const reached = project.graph.reachOf([folder.path('src/index.ts')]).files();
  assert.deepEqual(among(reached), among(Object.keys(JSON.parse(folder.read('meta.json')).inputs)));
});

test('it starts from every test that Jest runs', () => {
  const missed = listedBy('jest --listTests').filter((name) => !entriesOf('jest').includes(name));
  assert.deepEqual(missed, []);
});

test('and from those of Vitest', () => assert.deepEqual(entriesOf('vitest'), listedBy('vitest list --filesOnly')));
