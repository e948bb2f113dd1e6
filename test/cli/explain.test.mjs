import assert from 'node:assert/strict';
import { test } from 'node:test';
import { project } from '../support/project.mjs';
import { installed } from '../support/toolchain.mjs';

const folder = project({
  ...installed(['esbuild@0.25.0', 'eslint@9.39.1'], {
    scripts: { build: 'esbuild src/main.js --bundle', lint: 'eslint src' },
  }),
  'src/main.js': "import './page.js';",
  'src/page.js': '',
  'lazy-load': '#!/usr/bin/env node\n',
  'broken.js': 'import {',
  'old.cjs': '',
  'README.md': '',
});

test('a path gives its module kind, and each tool with its version, source and why', () => {
  const { status, stdout } = folder.cli(['--explain', 'src/page.js']);
  assert.equal(status, 0);
  assert.match(stdout, /^src\/page\.js is an ES module, and these tools count for it:\n/);
  assert.match(stdout, /esbuild 0\.25\.0, from the "build" script\n.*its whole package/);
  assert.match(stdout, /ESLint 9\.39\.1, from the "lint" script\n.*names the file/);
  assert.match(folder.cli(['--explain', 'old.cjs']).stdout, /^old\.cjs is CommonJS/);
});

test("a reason's code wins over a file of that name", () => {
  assert.match(folder.cli(['--explain', 'lazy-load']).stdout, /^lazy-load: /);
  assert.match(folder.cli(['--explain', './lazy-load']).stdout, /Node, from its shebang/);
});

test('anything else is wrong usage, and is named', () => {
  for (const name of ['missing.js', 'src', 'data.json', 'broken.js', 'README.md']) {
    const { status, stderr } = folder.cli(['--explain', name]);
    assert.equal(status, 2);
    assert.ok(stderr.includes(name), stderr);
  }
});
