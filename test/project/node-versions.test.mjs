import assert from 'node:assert/strict';
import { test } from 'node:test';
import { judged } from '../support/toolchain.mjs';

const manifest = (fields) => ({ 'package.json': { type: 'module', ...fields } });

test('a pinned Node that cannot parse `with` holds working code', () => {
  const old = [
    { '.nvmrc': 'v18.17.1\n' },
    { '.nvmrc': '# The old one.\nlts/gallium\n' },
    { '.node-version': '16' },
    { '.tool-versions': 'python 3.12.0\nnodejs 20.9.0\n' },
    manifest({ devEngines: { runtime: [{ name: 'node', version: '20.4.0' }] } }),
  ];
  const current = ['18', 'v20', 'lts/iron', 'lts/*', 'node', '20.10.0'].map((version) => ({ '.nvmrc': version }));
  for (const files of old) assert.deepEqual(judged('required', files).codes, ['engines-old-node']);
  for (const files of current) assert.deepEqual(judged('required', files).codes, []);
});

test('advice admits no Node that the range left out, unless all of the range is too old', () => {
  const said = (node) => {
    const { blockers, advice } = judged('required', manifest({ engines: { node } }));
    return /raise it to (.*)/.exec(blockers || advice)[1];
  };
  assert.deepEqual(
    ['>=16', '>=20.4.0', '>=22', '^16', '^18 || >=22', '^18.12 || ^20.19.0 || >=22.12.0', '^20.4'].map(said),
    [
      'at least "^18.20.0 || >=20.10.0"',
      'at least ">=20.10.0"',
      'at least ">=22.12.0"',
      'at least "^18.20.0 || >=20.10.0"',
      'at least "^18.20.0 || >=22"',
      'at least "^18.20.0 || ^20.19.0 || >=22.12.0"',
      'at least "^20.10.0"',
    ],
  );
});
