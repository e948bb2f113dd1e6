// Each limit is shown twice: the real tool fails on the rewrite, and a default run holds that rewrite back.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { transformSync } from 'esbuild';
import { HOST_MODULES, requireHost, webpackBuild } from '../support/hosts.mjs';
import { CREATE_REQUIRE, NAMED, NEW, OLD, project, withTool } from '../support/project.mjs';

const WORKING = `${CREATE_REQUIRE}const data = require('./data.json');\n`;
const verdictOf = (code, files, name = 'main.js') =>
  project({ [name]: code, ...files })
    .verdicts([name])
    .join();
const adviceFor = (files) =>
  project({ 'main.js': OLD, ...files })
    .report()
    .advice.join('\n');

test('webpack 4', async () => {
  assert.match(String(await webpackBuild(project({ 'main.js': NEW }), { name: 'webpack-4' })), /Unexpected token/);
  assert.equal(verdictOf(NAMED, withTool('webpack', '4.47.0')), 'note unsafe');
  assert.equal(verdictOf(NAMED, withTool('webpack', '5.99.0')), 'note safe');
});

test('Babel, and Jest through it', () => {
  const parse = (name, plugins) => requireHost(name).parse(NEW, { sourceType: 'module', plugins });
  assert.throws(() => parse('babel-7.21', ['importAssertions']), SyntaxError);
  assert.throws(() => parse('babel-7.25', []), SyntaxError);
  assert.equal(parse('babel-7.25', ['importAssertions']).type, 'File');
  assert.equal(verdictOf(OLD, withTool('@babel/core', '7.21.8')), 'error unsafe');
  assert.equal(
    verdictOf(WORKING, {
      ...withTool('@babel/core', '7.21.8'),
      'package.json': { type: 'module', devDependencies: { jest: '^29' } },
    }),
    'note unsafe',
  );
  assert.equal(verdictOf(NAMED, withTool('@babel/core', '7.25.9')), 'error unsafe');
  assert.equal(
    verdictOf(NAMED, {
      ...withTool('@babel/core', '7.25.9'),
      '.babelrc': { plugins: ['@babel/plugin-syntax-import-attributes'] },
    }),
    'error safe',
  );
  assert.equal(verdictOf(NAMED, withTool('@babel/core', '7.27.0')), 'error safe');
  assert.match(
    adviceFor(withTool('@babel/plugin-syntax-import-assertions', '7.26.0')),
    /plugin-syntax-import-attributes/,
  );
});

test('ts-jest', () => {
  const spec = `${NAMED}declare const test: any;\ntest('loads', () => {});\n`;
  const tsconfig = (isolatedModules) => ({
    compilerOptions: {
      module: 'esnext',
      moduleResolution: 'bundler',
      esModuleInterop: true,
      resolveJsonModule: true,
      types: [],
      isolatedModules,
    },
  });
  const folder = project({
    'package.json': { devDependencies: { 'ts-jest': '^29' } },
    'tsconfig.json': tsconfig(false),
    'a.test.ts': spec,
  });
  fs.symlinkSync(HOST_MODULES, folder.path('node_modules'));
  const jest = () =>
    folder.run(process.execPath, [path.join(HOST_MODULES, 'jest/bin/jest.js'), '--preset', 'ts-jest', '--no-cache']);
  assert.deepEqual(folder.verdicts(), ['note unsafe']);
  folder.cli(['--unsafe']);
  assert.match(jest().stderr, /TS2823/);

  folder.write({ 'tsconfig.json': tsconfig(true), 'a.test.ts': spec });
  assert.equal(folder.cli().status, 0);
  assert.equal(jest().status, 0);
});

test('SWC', () => {
  const compile = (name, experimental) =>
    requireHost(name).transformSync(NEW, { swcrc: false, jsc: { target: 'esnext', experimental } }).code;
  assert.throws(() => compile('swc-1.3.80'), /got 'with'/);
  assert.equal(verdictOf(OLD, withTool('@swc/core', '1.3.80')), 'error unsafe');

  assert.doesNotMatch(compile('@swc/core'), /with/);
  assert.match(compile('@swc/core', { keepImportAttributes: true }), /with/);
  const files = withTool('@swc/cli', '0.7.0');
  assert.equal(verdictOf(WORKING, files), 'note unsafe');
  assert.match(adviceFor(files), /keepImportAttributes/);
  assert.equal(
    verdictOf(WORKING, { ...files, '.swcrc': { jsc: { experimental: { keepImportAttributes: true } } } }),
    'note safe',
  );
});

test('esbuild', () => {
  assert.throws(() => requireHost('esbuild-0.18').transformSync(NEW), /with/);
  assert.equal(verdictOf(OLD, withTool('esbuild', '0.18.20')), 'error unsafe');
  for (const target of [
    'node16',
    'node16.14',
    'node18',
    'node18.19',
    'node18.20',
    'node20',
    'node20.9',
    'node20.10',
    'node22',
    'es2022',
    'esnext',
  ]) {
    const files = withTool('esbuild', '0.25.0', { scripts: { build: `esbuild main.js --target=${target}` } });
    const keepsWith = transformSync(NEW, { target }).code.includes('with');
    const losesAssert = !keepsWith && transformSync(OLD, { target }).code.includes('assert');
    assert.equal(/drops `with`/.test(adviceFor(files)), !keepsWith, target);
    assert.equal(verdictOf(OLD, files), losesAssert ? 'error unsafe' : 'error safe', target);
  }
});

test('Rollup', async () => {
  const input = project({ 'main.js': `${NEW}console.log(data);` }).path('main.js');
  const { rollup } = requireHost('rollup');
  await assert.rejects(rollup({ input }), /plugin-json/);
  assert.equal(verdictOf(WORKING, withTool('rollup', '4.40.0')), 'note unsafe');

  const bundle = await rollup({ input, external: /\.json$/ });
  assert.match((await bundle.generate({})).output[0].code, /assert/);
  assert.match((await bundle.generate({ importAttributesKey: 'with' })).output[0].code, /with/);
  assert.match(adviceFor(withTool('rollup', '4.40.0')), /importAttributesKey/);
  assert.equal(
    adviceFor({
      ...withTool('rollup', '4.40.0'),
      'rollup.config.js': "export default { output: { importAttributesKey: 'with' } };",
    }),
    '',
  );
});
