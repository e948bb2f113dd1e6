// What the other files of a package mean for the rewrite of a load of JSON.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fixOf, runEngine } from '../../support/engine.mjs';
import { CREATE_REQUIRE, NEW, project, withTool } from '../../support/project.mjs';

const REQUIRE = `${CREATE_REQUIRE}export const { name } = require('./data.json');`;
const MANIFEST = REQUIRE.replace('data.json', 'package.json');
const NAMED = "import { name } from './data.json';\nexport const get = () => name;";
const NAMED_MANIFEST = NAMED.replace('data.json', 'package.json');
const NAMESPACE = "import * as data from './data.json';\nexport const get = () => data.name;";
const BARE = "export const get = () => require('./data.json').name;";

/** The text of a.js, the text of b.js, and the fix. */
const CASES = [
  [REQUIRE, "save('data.json');", 'unsafe named-elsewhere'],
  [REQUIRE, "require('./data.json').name = 'b';", 'safe'],
  [REQUIRE, "vi.mock('./data.json');", 'unsafe json-is-mocked'],
  [REQUIRE, "vi.mock('node:module');", 'unsafe require-is-mocked'],
  [REQUIRE, "vi.spyOn(Module, 'createRequire');", 'unsafe require-is-mocked'],
  [REQUIRE, "vi.mock('node:fs');", 'safe'],
  [`${REQUIRE}\nexport const reset = () => save('data.json');`, '', 'unsafe named-elsewhere'],
  [`${CREATE_REQUIRE}const FILE = './data.json';\nuse(require(FILE));`, '', 'safe'],
  [`${CREATE_REQUIRE}const FILE = './data.json';\nuse(require(FILE), FILE);`, '', 'unsafe named-elsewhere'],
  [REQUIRE, 'save(`${name}.json`);', 'unsafe named-elsewhere'],
  [REQUIRE, 'import(`./locales/${name}.json`);', 'safe'],
  [MANIFEST, "save('package.json', `${name}.json`);", 'safe'],
  [BARE, 'save(`${name}.json`);', 'safe lazy-load'],
  [MANIFEST, "vi.mock('./package.json');", 'unsafe json-is-mocked'],
  [MANIFEST, "import esmock from 'esmock';\nesmock('./a.js', { './package.json': {} });", 'unsafe json-is-mocked'],
  [BARE, NEW, 'safe lazy-load'],
  [BARE, "save('data.json');", 'safe create-require'],
  [BARE, "vi.mock('./data.json');", 'safe create-require'],
  [NAMED, NEW, 'unsafe loaded-whole'],
  [NAMED, "import { default as all } from '@/data';", 'unsafe loaded-whole'],
  [NAMED, "import { version } from './data.json';\nsave('data.json');", 'safe'],
  [NAMED, "import type data from './data.json';", 'safe'],
  [NAMED, "jest.mock('./data', make);", 'unsafe json-is-mocked'],
  [NAMED, "// vi.mock('./data.json');\nvi.mock('./other/data.json');", 'safe'],
  [`${NAMED}\n${NEW}data.name = 'b';`, '', 'unsafe key-is-set'],
  [`${NAMED}\n${NEW}use(data.nested);`, '', 'safe'],
  [NAMESPACE, "require('./data.json');", 'unsafe loaded-whole'],
  [NAMED_MANIFEST, "require('./package.json');", 'safe'],
];

for (const [text, other, fix] of CASES) {
  test(`${JSON.stringify(text.replace(CREATE_REQUIRE, ''))} beside ${JSON.stringify(other)} is ${fix}`, () => {
    // An import with no attribute has to work for its behaviour to matter.
    const tools = text.includes("from './") ? withTool('vite', '7.0.0') : {};
    const [finding] = runEngine(text, project({ ...tools, 'a.js': text, 'b.js': other }).path('a.js')).findings;
    assert.equal(fixOf(finding), fix);
  });
}

test('a `require` that a test shares stays, in the test and in the source', () => {
  const fixesBeside = (source, test, devDependencies = { vitest: '^3.2.0' }) => {
    const folder = project({ 'package.json': { type: 'module', devDependencies }, 'a.js': source, 'a.test.js': test });
    const fixIn = (name) => runEngine(folder.read(name), folder.path(name)).findings.map(fixOf).join();
    return [fixIn('a.js'), fixIn('a.test.js')];
  };
  const inHook = `${CREATE_REQUIRE}beforeEach(() => { require('./data.json').name = 'b'; });`;
  assert.equal(fixesBeside(REQUIRE, inHook)[0], 'unsafe named-elsewhere');
  assert.deepEqual(fixesBeside(REQUIRE, REQUIRE), ['unsafe named-elsewhere', 'unsafe named-elsewhere']);
  assert.deepEqual(fixesBeside(MANIFEST, MANIFEST), ['safe', 'safe']);
  // Otherwise a second run would migrate it, once the first has given the test's import its attribute.
  assert.deepEqual(fixesBeside(REQUIRE, NEW), ['unsafe named-elsewhere', '']);
  assert.deepEqual(fixesBeside(REQUIRE, REQUIRE, {}), ['safe', 'safe']);
});

test('the reason names the place', () => {
  const folder = project({ 'a.js': REQUIRE, 'scripts/setup.js': "save('data.json');" });
  assert.match(runEngine(REQUIRE, folder.path('a.js')).findings[0].message, /scripts\/setup\.js also names data\.json/);
});
