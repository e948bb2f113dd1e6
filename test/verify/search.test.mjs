import assert from 'node:assert/strict';
import { test } from 'node:test';
import { project } from '../support/project.mjs';
import { installed, SOURCES } from '../support/toolchain.mjs';

const WEBPACK = installed('webpack@5.109.0');

const TWO_LOADS = { 'src/index.js': "import './a.js';\nimport './b.js';\n", 'src/data.json': { name: 'demo' } };
const bundle = (b, files) => project({ ...WEBPACK, ...TWO_LOADS, 'src/a.js': SOURCES.plain, 'src/b.js': b, ...files });

test('--verify restores such a group whole', () => {
  const { verify } = bundle(SOURCES.plain).report(['--verify', '! grep -q with src/b.js']);
  assert.deepEqual(verify.restored, ['src/a.js', 'src/b.js']);
});
