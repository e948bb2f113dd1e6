// Migrated programs run on real Node versions, and print what the originals printed on a host that took them.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { buildSync } from 'esbuild';
import { fixtures } from '../support/fixtures.mjs';
import { node20For, NODE_22, webpackBuild } from '../support/hosts.mjs';
import { OLD, project } from '../support/project.mjs';

const onNode = (folder) => folder.prints();

function onEsbuild(folder) {
  const options = { bundle: true, format: 'esm', platform: 'node', logLevel: 'silent' };
  buildSync({ ...options, entryPoints: [folder.path('main.js')], outfile: folder.path('out/main.mjs') });
  return folder.prints('out/main.mjs');
}

async function onWebpack(folder) {
  // In strict ESM, webpack offers neither `require` nor named JSON imports.
  const rules = [{ test: /\.js$/, type: 'javascript/auto', resolve: { fullySpecified: false } }];
  assert.deepEqual(await webpackBuild(folder, { target: 'node', module: { rules } }), []);
  return folder.prints('out/main.cjs');
}

const ORIGINAL_HOSTS = {
  'named-json-imports': [
    onEsbuild,
    ['named', 'odd-names', 'free-names', 'layout', 'one-line', 'after-code', 'dynamic', 'passed-on'],
  ],
  'require-json': [
    onNode,
    ['create-require', 'other-names', 'other-callers', 'reads', 'lazy', 'escaped', 'no-semicolons'],
  ],
};

for (const [transform, [originalHost, names]] of Object.entries(ORIGINAL_HOSTS)) {
  for (const name of names) {
    test(`${transform}/${name} prints the same on this Node, and on 22 or later`, () => {
      const { input, unsafe } = fixtures.find(
        (each) => each.transform === transform && each.name.startsWith(`${name}.`),
      );
      const folder = project({ 'main.js': input });
      const before = originalHost(folder);
      assert.equal(folder.cli(unsafe ? ['--unsafe', 'main.js'] : ['main.js']).status, 0);
      assert.notEqual(folder.read('main.js'), input);
      assert.notEqual(before, '');
      for (const node of [process.execPath, NODE_22]) assert.equal(folder.prints('main.js', node), before);
    });
  }
}

const ASSERTING = `${OLD}const again = await import('./data.json', { assert: { type: 'json' } });
console.log(data.name, again.default.version);
`;

test('`assert` fails on Node 22 or later before, and runs after', () => {
  const folder = project({ 'main.js': ASSERTING });
  assert.match(folder.run(NODE_22, ['main.js']).stderr, /SyntaxError/);
  folder.cli();
  assert.equal(folder.prints('main.js', NODE_22), 'demo 1.2.3');
});

test('`assert` runs on Node 20 before, and so does its fix', (t) => {
  const node20 = node20For(t);
  if (!node20) return;
  const folder = project({ 'main.js': ASSERTING });
  assert.equal(folder.prints('main.js', node20), 'demo 1.2.3');
  folder.cli();
  assert.doesNotMatch(folder.read('main.js'), /assert/);
  assert.equal(folder.prints('main.js', node20), 'demo 1.2.3');
});

test('re-exports give their importer the same values', () => {
  const { input } = fixtures.find(({ name }) => name.startsWith('re-exports.'));
  const folder = project({
    'lib.js': input,
    'main.js': "import * as lib from './lib.js';\nconsole.log(JSON.stringify(Object.entries(lib).sort()));\n",
  });
  const before = onEsbuild(folder);
  folder.cli();
  assert.equal(folder.prints(), before);
});

test('AMD require() calls its callback with the data', () => {
  const { input } = fixtures.find(({ name }) => name.startsWith('amd-require.'));
  const folder = project({ 'main.js': input });
  folder.cli(['--unsafe']);
  assert.match(folder.prints(), /^demo\n1\.2\.3 hi\n\{[^]*greeting: 'hi' \}$/);
});

const MIXED = `import { name } from './data.json';
import * as all from './data.json';
const { version } = require('./package.json');
import('./location.json').then((m) => console.log(name, all.version, version, m.greeting));
`;

test('an esbuild bundle prints the same', () => {
  const folder = project({ 'main.js': MIXED });
  const before = onEsbuild(folder);
  assert.equal(folder.cli(['main.js']).status, 0);
  assert.deepEqual([before, onEsbuild(folder), folder.prints()], Array(3).fill('demo 1.2.3 4.5.6 hi'));
});

test('a webpack 5 bundle with the real loaders prints the same', async () => {
  const loaders =
    "import text from '!!raw-loader!./note.txt';\nconsole.log(require('!!json-loader!./data.json').class, text.trim());\n";
  const folder = project({ 'main.js': MIXED + loaders });
  const before = await onWebpack(folder);
  assert.equal(folder.cli(['--unsafe', 'main.js']).status, 0);
  assert.doesNotMatch(folder.read('main.js'), /!|require/);
  assert.deepEqual([before, await onWebpack(folder)], Array(2).fill('k hello\ndemo 1.2.3 4.5.6 hi'));
});
