// The plugin under this project's own ESLint. test/field has it from the tarball, with other parsers.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { ESLint } from 'eslint';
import { runEngine } from '../support/engine.mjs';
import { CREATE_REQUIRE, NAMED, NEW, project, repository } from '../support/project.mjs';
import { installed, SOURCES } from '../support/toolchain.mjs';

const plugin = createRequire(import.meta.url)('../../dist/eslint.cjs');

async function lint(folder, text, { name = 'a.js', config = {}, ...options } = {}) {
  const eslint = new ESLint({
    cwd: folder.root,
    overrideConfigFile: true,
    baseConfig: [plugin.configs.recommended, config],
    ...options,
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
    ...installed('webpack@5.109.0', { type: undefined }),
    'src/index.js': "import './a.js';\nimport './b.js';\n",
    'src/data.json': { name: 'demo' },
    'src/a.js': SOURCES.plain,
    'src/b.js': SOURCES.plain,
  });
  const levelsOf = async (text) => (await lint(folder, text, { name: 'src/a.js' })).levels;
  assert.deepEqual(await levelsOf(SOURCES.plain), ['warning']);
  assert.deepEqual(await levelsOf(`${SOURCES.plain}// import-attributes-ignore\nrequire('./data.json');`), []);
  folder.write({ 'src/b.js': STAYING });
  assert.deepEqual(await levelsOf(SOURCES.plain), []);
});

const ERROR = 'import-attributes/no-failing-import';
const failing = (name) => `import ${name} from './data.json';`;
const fixedNames = (output) =>
  [...output.matchAll(/^.*import (\w+) from '\S+' with/gm)].map(([, name]) => name).join('');

const DISABLING = {
  'the next line': [`// eslint-disable-next-line ${ERROR} -- a reason\n${failing('b')}`, 'ac'],
  'its own line': [`${failing('b')} // eslint-disable-line`, 'ac'],
  'the rest of the file': [`/* eslint-disable no-console, "${ERROR}" */\n${failing('b')}`, 'a'],
  'a range': [`/* eslint-disable */ ${failing('b')}\n/* eslint-enable ${ERROR} */`, 'ac'],
  'another rule': [`/* eslint-disable no-console */\n${failing('b')}`, 'abc'],
  'nothing, as a line comment does': [`// eslint-disable\n${failing('b')}`, 'abc'],
};

for (const [what, [middle, expected]] of Object.entries(DISABLING)) {
  test(`--fix keeps to a comment that disables ${what}`, async () => {
    const text = `${failing('a')}\n${middle}\n${failing('c')}\n`;
    const config = { linterOptions: { reportUnusedDisableDirectives: 'off' } };
    assert.equal(fixedNames((await lint(project(), text, { fix: true, config })).output), expected);
    assert.equal(fixedNames((await lint(project(), text, { fix: true, allowInlineConfig: false })).output), 'abc');
  });
}

test('a disabled `require` keeps its comment and its `createRequire`', async () => {
  const disabled = "// eslint-disable-next-line\nconst pkg = require('./package.json');\n";
  const text = `${CREATE_REQUIRE}${disabled}const data = require('./data.json');\nuse(pkg.name, data.name);\n`;
  const { output, messages } = await lint(project(), text, { fix: true });
  assert.ok(output.includes(disabled) && output.includes('= createRequire('), output);
  assert.deepEqual([fixedNames(output), messages], ['data', []]);
});

test('--fix-type applies the fixes of one rule alone', async () => {
  const text = `${failing('a')}\n${CREATE_REQUIRE}const b = require('./package.json');\nuse(a, b.name);\n`;
  const fixedBy = async (type) => fixedNames((await lint(project(), text, { fix: true, fixTypes: [type] })).output);
  assert.deepEqual([await fixedBy('problem'), await fixedBy('suggestion')], ['a', 'b']);
});

test("dozens of imports of both rules end as the command's result", async () => {
  const numbers = [...Array(30).keys()];
  const folder = project(
    Object.fromEntries(numbers.flatMap((n) => [`a${n}.json`, `b${n}.json`].map((name) => [name, { key: n }]))),
  );
  const lines = (line) => numbers.map(line).join('\n');
  const imports = lines((n) => `import { key as a${n} } from './a${n}.json';`);
  const text = `${imports}\n${CREATE_REQUIRE}${lines((n) => `const b${n} = require('./b${n}.json');`)}\n`;
  const { output, messages } = await lint(folder, text, { fix: true });
  assert.equal(output.match(/ with /g).length, 60);
  assert.deepEqual([output, messages], [runEngine(text, folder.path('a.js')).code, []]);
});

for (const [where, folderOf] of Object.entries({ 'outside git': project, 'in git': repository })) {
  test(`${where}, a new mention of a JSON file is seen when a file is linted again`, async () => {
    const folder = folderOf({ 'scripts/old.js': '' });
    const writer = "import fs from 'node:fs';\nfs.writeFileSync('data.json', '{}');\n";
    const levelsAfter = async (files) => (await lint(folder.write(files), SOURCES.required)).levels;
    assert.deepEqual(await levelsAfter({}), ['warning']);
    assert.deepEqual(await levelsAfter({ 'scripts/old.js': writer }), []);
    assert.deepEqual(await levelsAfter({ 'scripts/old.js': '' }), ['warning']);
    assert.deepEqual(await levelsAfter({ 'scripts/deep/new.js': writer }), []);
  });
}
