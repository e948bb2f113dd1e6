// Which Node the tests run migrated programs on.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { findNode } from './/find-node.mjs';
import { Folder } from './/project.mjs';

const folder = new Folder({ 'broken/node': '' });
for (const major of [18, 22, 24]) {
  const identity = JSON.stringify({ execPath: `node ${major}`, version: `v${major}.0.0` });
  folder.write({ [`${major}/node`]: `#!/bin/sh\necho '${identity}'\n` });
  fs.chmodSync(folder.path(`${major}/node`), 0o755);
}

function find(version, folders, named) {
  const PATH = folders.map((name) => folder.path(name)).join(path.delimiter);
  const env = { PATH, NAMED: named && folder.path(`${named}/node`) };
  return findNode('NAMED', (major) => major >= 22, { execPath: 'running', version, env });
}

test('a named Node comes first, then the running one, then the first on PATH that suits', () => {
  assert.equal(find('v26.0.0', ['22'], '24'), 'node 24');
  assert.equal(find('v26.0.0', ['22']), 'running');
  assert.equal(find('v20.0.0', ['missing', 'broken', '18', '24', '22']), 'node 24');
  assert.equal(find('v20.0.0', ['18']), undefined);
});

test('a named Node that does not suit is an error', () => {
  assert.throws(() => find('v26.0.0', [], '18'), /NAMED names .* is Node v18/);
  assert.throws(() => find('v26.0.0', [], 'missing'), /NAMED names .* does not run/);
});
