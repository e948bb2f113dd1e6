// The library lives in someone else's process: it changes nothing there, and remembers nothing of a project.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import { NODE_22 } from '../support/hosts.mjs';
import { CLI, CREATE_REQUIRE, NAMED, NEW, OLD, project, ROOT, withTool } from '../support/project.mjs';

const LIBRARY = path.join(ROOT, 'dist/index.cjs');
const { migrate } = createRequire(import.meta.url)(LIBRARY);

/** The V8 flags that a process sets while its compile cache is on, and what it prints. */
function spyOnFlags(args, env) {
  const folder = project({
    // A tool's version makes the engine load semver, as well as the parser.
    ...withTool('typescript', '5.9.3'),
    'tsconfig.json': { compilerOptions: { module: 'esnext', resolveJsonModule: true } },
    'a.ts': OLD,
    'flags.txt': '',
    'spy.cjs': `const v8 = require('node:v8'), { setFlagsFromString } = v8;
      v8.setFlagsFromString = (flag) => {
        require('node:fs').appendFileSync('flags.txt', flag + ' ');
        setFlagsFromString(flag);
      };`,
  });
  const printed = folder.succeed(NODE_22, ['--require', './spy.cjs', ...args], {
    env: { NODE_COMPILE_CACHE: folder.path('cache'), NODE_DISABLE_COMPILE_CACHE: undefined, ...env },
  });
  assert.ok(fs.existsSync(folder.path('cache')), 'the compile cache was off');
  return { flags: folder.read('flags.txt').split(' ').filter(Boolean), printed };
}

test('migrate() sets no V8 flag', () => {
  const call = "require(process.env.ENTRY).migrate(process.env.SOURCE, { filename: 'a.ts' }).code.trim()";
  assert.deepEqual(spyOnFlags(['--print', call], { ENTRY: LIBRARY, SOURCE: OLD }), { flags: [], printed: NEW });
});

test('a jscodeshift entry sets no V8 flag', () => {
  const call = "require(process.env.ENTRY)({ path: 'a.ts', source: process.env.SOURCE }).trim()";
  const ENTRY = path.join(ROOT, 'dist/transforms/all.cjs');
  assert.deepEqual(spyOnFlags(['--print', call], { ENTRY, SOURCE: OLD }), { flags: [], printed: NEW });
});

test('the command has its own bundle and the parser compiled whole, and puts the flag back', () => {
  const { flags } = spyOnFlags([CLI, 'a.ts']);
  assert.deepEqual(flags.slice(0, 4), ['--no-lazy', '--lazy', '--no-lazy', '--lazy']);
  assert.equal(flags.at(-1), '--lazy');
});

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
