// The plugin under this project's own ESLint. test/field has it from the tarball, with other parsers.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { ESLint } from 'eslint';
import { runEngine } from '../support/engine.mjs';
import { CREATE_REQUIRE, NAMED, NEW, project } from '../support/project.mjs';
import { installed, SOURCES } from '../support/toolchain.mjs';

const plugin = createRequire(import.meta.url)('../../dist/eslint.cjs');

async function lint(folder, text, { name = 'a.js', fix = false, config = {} } = {}) {
  const eslint = new ESLint({
    cwd: folder.root,
    overrideConfigFile: true,
    baseConfig: [plugin.configs.recommended, config],
    fix,
  });
  const [{ messages, output = text }] = await eslint.lintText(text, { filePath: folder.path(name) });
  return { messages, output, levels: messages.map(({ severity }) => (severity === 2 ? 'error' : 'warning')) };
}

const LAZY = `${CREATE_REQUIRE}export const load = () => require('./data.json');\n`;

test('code that fails is an error, a safe fix a warning, and a held note nothing', async () => {
  const folder = project();
  const results = await Promise.all([SOURCES.plain, SOURCES.required, LAZY, NEW].map((text) => lint(folder, text)));
  assert.deepEqual(
    results.map(({ levels }) => levels),
    [['error'], ['warning'], [], []],
  );
  const [{ ruleId, line, column, endColumn }] = results[0].messages;
  assert.deepEqual([ruleId, line, column, endColumn], ['import-attributes/no-failing-import', 1, 18, 31]);
});

test('an error with no fix says why', async () => {
  const [{ message, fix }] = (await lint(project(), "export * from './data.json';")).messages;
  assert.match(message, /which keys/);
  assert.equal(fix, undefined);
});

test("a fixed file equals the command's", async () => {
  const folder = project();
  const text = `${CREATE_REQUIRE}${NAMED}const pkg = require('./package.json');\nuse(pkg.name, await import('./conf/index.json'));\n`;
  const { output, messages } = await lint(folder, text, { fix: true });
  assert.notEqual(output, text);
  assert.deepEqual([output, messages], [runEngine(text, folder.path('a.js')).code, []]);
});

test('with the warning off, working code is left as it is', async () => {
  const config = { rules: { 'import-attributes/prefer-standard-import': 'off' } };
  const { output } = await lint(project(), `${SOURCES.required}import pkg from './package.json';\n`, {
    fix: true,
    config,
  });
  assert.match(output, /require\('\.\/data\.json'\)[^]*package\.json' with/);
});

test('it keeps to the settings and the ignore comments', async () => {
  const under = (settings) => project({ 'package.json': { type: 'module', 'import-attributes-codemod': settings } });
  assert.deepEqual((await lint(under({ ignore: ['a.js'] }), SOURCES.plain)).levels, []);
  assert.deepEqual((await lint(under({ skip: ['add-json-attribute'] }), SOURCES.plain)).levels, []);
  assert.deepEqual((await lint(under({ unsafe: true }), LAZY)).levels, ['warning']);
  assert.deepEqual((await lint(project(), `// import-attributes-ignore-file\n${SOURCES.plain}`)).levels, []);
  assert.match((await lint(under({ skip: 1 }), SOURCES.plain)).messages[0].message, /package\.json.*"skip" must be/);
});

test('a file that only ESLint can parse is no message and no crash', async () => {
  const empty = { type: 'Program', body: [], tokens: [], comments: [], range: [0, 0], loc: { start: {}, end: {} } };
  const config = { languageOptions: { parser: { parse: () => empty } } };
  assert.deepEqual((await lint(project(), `${SOURCES.plain} ((`, { config })).messages, []);
});

test('nothing that it keeps outlives a change to the project', async () => {
  const folder = project();
  const levelsAfter = async (files, name) => (await lint(folder.write(files), SOURCES.plain, { name })).levels;
  assert.deepEqual(await levelsAfter({}), ['error']);
  assert.deepEqual(await levelsAfter(installed('webpack@4.47.0')), []);
  assert.deepEqual(await levelsAfter(installed('webpack@5.99.0'), 'b.js'), ['warning']);
});

test("it judges the text that it is given, and the bundle's other modules as they are now", async () => {
  const STAYING = "export const load = () => require('./data.json');\n";
  const folder = project({
    ...installed('webpack@5.109.0'),
    'src/index.js': "import './a.js';\nimport './b.js';\n",
    'src/data.json': { name: 'demo' },
    'src/a.js': SOURCES.plain,
    'src/b.js': SOURCES.plain,
  });
  const levelsOf = async (text) => (await lint(folder, text, { name: 'src/a.js' })).levels;
  assert.deepEqual(await levelsOf(SOURCES.plain), ['warning']);
  assert.deepEqual(await levelsOf(`${SOURCES.plain}try { require('./data.json'); } catch {}`), []);
  folder.write({ 'src/b.js': STAYING });
  assert.deepEqual(await levelsOf(SOURCES.plain), []);
});
