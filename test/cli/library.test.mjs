// The library lives in someone else's process, and remembers nothing of a project.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import { CREATE_REQUIRE, NAMED, project, ROOT, withTool } from '../support/project.mjs';

const { migrate } = createRequire(import.meta.url)(path.join(ROOT, 'dist/index.cjs'));

const REQUIRED = `${CREATE_REQUIRE}const data = require('./data.json');\nconsole.log(data.name);\n`;
const tsconfig = (module) => ({ compilerOptions: { module, resolveJsonModule: true } });

// In each case the source is fixed among `files`, and comes out another way once `change` is written.
const CHANGES = {
  'package.json': {
    name: 'a.js',
    source: "const data = require('./data.json');\nconsole.log(data.name);\n",
    files: { 'package.json': { type: 'module' } },
    change: { 'package.json': { type: 'commonjs' } },
  },
  'tsconfig.json': {
    name: 'a.ts',
    source: NAMED,
    files: { 'tsconfig.json': tsconfig('esnext') },
    change: { 'tsconfig.json': tsconfig('es2022') },
  },
  'the tsconfig that it extends': {
    name: 'a.ts',
    source: NAMED,
    files: { 'tsconfig.json': { extends: './base.json' }, 'base.json': tsconfig('esnext') },
    change: { 'base.json': tsconfig('es2022') },
  },
  'a JSON file': {
    name: 'a.js',
    source: REQUIRED,
    files: { 'data.json': '{ "name": "a" }' },
    change: { 'data.json': '{ "name": "a", ' },
  },
  'the version of an installed tool': {
    name: 'a.ts',
    source: NAMED,
    files: { ...withTool('typescript', '5.9.3'), 'tsconfig.json': tsconfig('esnext') },
    change: withTool('typescript', '5.2.2'),
  },
  'which file a specifier means': {
    name: 'a.js',
    source: REQUIRED.replace('data.json', 'data'),
    files: {},
    change: { 'data.js': '' },
  },
};

for (const [subject, { name, source, files, change }] of Object.entries(CHANGES)) {
  test(`migrate() sees a change to ${subject} between two calls`, () => {
    const migrated = (folder) => migrate(source, { filename: folder.path(name) }).code;
    const folder = project(files);
    const before = migrated(folder);
    const after = migrated(folder.write(change));
    assert.notEqual(after, before);
    assert.equal(after, migrated(project({ ...files, ...change })));
  });
}
