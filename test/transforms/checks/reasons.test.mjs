// Each reason that lies in the code holds back the example that --explain gives for it.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { runEngine } from '../../support/engine.mjs';
import { CREATE_REQUIRE, NEW, project } from '../../support/project.mjs';
import { installed, tsconfig } from '../../support/toolchain.mjs';

const require = createRequire(import.meta.url);
const { codeReasons } = require('../../../lib/engine/explanations.ts');
const { transforms } = require('../../../transforms/index.ts');

const LOADERS = ['css', 'json', 'raw', 'style'].map((name) => `${name}-loader@4.0.0`);
const WEBPACK = installed(['webpack@5.109.0', ...LOADERS]);
const FS = "import { readFileSync } from 'node:fs';\n";
const onNode = (head, files = {}) => ({ head, files });
const bundled = (files, name) => ({ files: { ...WEBPACK, ...files }, name });
const testing = (text) => ({ 'a.test.js': `${text}\nawait import('./a.js');` });

/** The project around an example, what stands above it, and its file's name. By default it is a.js under webpack. */
const SETTINGS = {
  'ts-expect-error': bundled(tsconfig(), 'a.ts'),
  fixture: { name: 'test/fixtures/input.js' },
  'two-copies': {
    ...bundled({
      'b.cjs': "const data = require('./data.json');",
      'src/index.js': "import '../a.js';\nimport '../b.cjs';",
    }),
    text: (example) => example.split('// b.cjs')[0],
  },
  'malformed-config': { files: { 'package.json': '{' } },
  'attribute-in-commonjs': { files: tsconfig({ module: 'commonjs' }), name: 'a.ts' },
  'css-at-import': bundled({ 'main.css': "@import './a.css';" }),
  'module-loader': { files: installed('requirejs@2.3.0'), name: 'a.cjs' },
  'text-import': { ...bundled({ 'notes.txt': '' }), text: (example) => example.replace('raw', 'raw-loader') },
  'css-cascade': { ...bundled({ 'theme.css': '' }), text: (example) => example.replace(/(\w+)!/g, '$1-loader!') },
  'css-as-text': { ...bundled({ 'theme.css': '' }), text: (example) => example.replace('css!', 'css-loader!') },
  'not-importable': onNode(CREATE_REQUIRE, {
    'node_modules/pkg/package.json': { exports: { './data': { require: './data.json' } } },
    'node_modules/pkg/data.json': {},
  }),
  'missing-file': onNode(CREATE_REQUIRE),
  'invalid-json': bundled({ 'tsconfig.json': '{ // A comment.\n}' }),
  'type-changes': { ...onNode(CREATE_REQUIRE, tsconfig()), name: 'a.ts' },
  'json-is-mocked': bundled(testing("vi.mock('./data.json', () => ({ name: 'test' }));")),
  'lint-extension': {
    files: {
      ...installed(['next@15.0.0', 'eslint@9.30.0', 'eslint-plugin-import@2.32.0']),
      'eslint.config.js': "export default [{ rules: { 'import/extensions': ['error', 'never'] } }];",
    },
  },
  'fs-read': onNode(FS),
  'lazy-load': onNode(CREATE_REQUIRE),
  'copy-is-changed': onNode(FS, { 'index.html': '' }),
  'code-runs-first': onNode(CREATE_REQUIRE),
  'named-elsewhere': onNode(CREATE_REQUIRE),
  'require-is-mocked': onNode("import { createRequire } from 'node:module';\n", testing("vi.mock('node:module');")),
  'ignored-by-git': onNode(CREATE_REQUIRE, { '.gitignore': 'secrets.json', 'secrets.json': {} }),
  'computed-path': { files: { 'index.html': '' }, head: "import { join } from 'node:path';\n" },
  'in-declarations': { name: 'types.d.ts' },
  'used-outside-script': { name: 'a.vue' },
  'mdx-export': { name: 'a.mdx' },
  'isolated-declarations': bundled(tsconfig({ isolatedDeclarations: true }), 'a.ts'),
  'import-cycle': bundled({ 'imports-this-file.js': "import './a.js';" }),
  'loaded-whole': bundled({ 'b.js': NEW }),
  'named-in-config': bundled({
    'webpack.config.js': "export default { resolve: { alias: { './data.json': './live.js' } } };",
  }),
  'css-plain-import': bundled({
    'theme.css': '',
    'webpack.config.js':
      "export default { module: { rules: [{ test: /\\.css$/, use: ['style-loader', 'css-loader'] }] } };",
  }),
};

for (const { code, example, message, advice } of codeReasons(transforms)) {
  test(code, () => {
    const { files, name = 'a.js', head = '', text = (same) => same } = SETTINGS[code] ?? bundled();
    const source = head + text(example);
    const { findings } = runEngine(source, project({ ...files, [name]: source }).path(name));
    const codes = findings.flatMap(({ reasons }) => reasons.map((reason) => reason.code));
    assert.ok(codes.includes(code), `${code} is not among: ${codes}`);
    assert.doesNotMatch(`${message} ${advice}`, /leave it/);
  });
}
