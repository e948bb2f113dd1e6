import assert from 'node:assert/strict';
import { test } from 'node:test';
import { NEW, project } from '../support/project.mjs';
import { installed, SOURCES } from '../support/toolchain.mjs';

const WEBPACK = installed('webpack@5.109.0', { type: undefined });

const TWO_LOADS = { 'src/index.js': "import './a.js';\nimport './b.js';\n", 'src/data.json': { name: 'demo' } };
const bundle = (b, files) => project({ ...WEBPACK, ...TWO_LOADS, 'src/a.js': SOURCES.plain, 'src/b.js': b, ...files });

test('a load that has to stay holds back the other loads of that file in the bundle', () => {
  for (const staying of [
    "export const load = () => require('./data.json');\n",
    "require('@/data').name = 'b';\n",
    `// import-attributes-ignore-file\n${SOURCES.plain}`,
  ]) {
    const [{ reasons }] = bundle(staying).report(['--check', 'src/a.js']).files[0].findings;
    assert.deepEqual(
      reasons.map(({ code }) => code),
      ['two-copies'],
    );
  }
});

const codesIn = (folder, name = 'src/a.js') =>
  folder.report(['--check', name]).files[0].findings[0].reasons.map(({ code }) => code);
const LAZY = "export const load = () => require('./data.json');\n";

test('it holds back a load through an alias, and one in its own module', () => {
  assert.deepEqual(codesIn(bundle(LAZY, { 'src/a.js': "import data from '@/data.json';\n" })), ['two-copies']);
  assert.deepEqual(codesIn(bundle('', { 'src/a.js': `${SOURCES.plain}${LAZY}use(require.cache);` })), ['two-copies']);
});

test('it holds nothing where the bundler keeps one module, or in a test', () => {
  assert.deepEqual(codesIn(bundle(LAZY, installed('vite@7.0.0'))), []);
  assert.deepEqual(codesIn(bundle('', { 'src/a.test.js': LAZY })), []);
});

test("a file that the bundler's config names stays", () => {
  const config = (text) => ({ 'webpack.config.js': `export default { ${text} };` });
  assert.deepEqual(codesIn(bundle('', config('module: { rules: [{ test: /data\\.json$/ }] }'))), ['named-in-config']);
  assert.deepEqual(codesIn(bundle('', config("name: 'metadata.json'"))), []);
});

test('a bare `require` is imported under Vite, never with `createRequire`, and stays under webpack', () => {
  const inTry = "try { use(require('./data.json')); } catch {}\nexport {};\n";
  const component = "<script setup>\ndefineProps({});\nconst data = require('./data.json');\n</script>\n";
  const files = { 'src/a.js': LAZY, 'src/c.vue': component };
  const vite = bundle(inTry, { ...installed('vite@7.0.0'), ...files });
  assert.equal(vite.cli().status, 1);
  for (const name of Object.keys(files)) assert.doesNotMatch(vite.read(name), /require/i);
  assert.equal(vite.read('src/b.js'), inTry);
  assert.deepEqual(bundle('', files).verdicts(), ['note unsafe', 'note unsafe']);
});

test('a run on some of those files fixes them, and names the rest', () => {
  const folder = bundle(SOURCES.plain);
  assert.match(folder.cli(['src/a.js']).stdout, /two copies[^]*cli\.cjs src\/b\.js\n$/);
  assert.ok(folder.read('src/a.js').startsWith(NEW));
});
