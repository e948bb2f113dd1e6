// Each condition for turning a `require` or a read into an import, with cases on both sides of it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkFixes, runEngine } from '../support/engine.mjs';
import { frame } from '../support/loads.mjs';
import { CREATE_REQUIRE, project } from '../support/project.mjs';

test('which files can be imported', () => {
  const place = project({
    'bad.json': '{ // A comment.\n}',
    'node_modules/p/package.json': { exports: { './a.json': { require: './a.json', import: './b.json' } } },
    'node_modules/p/a.json': {},
    'node_modules/p/b.json': {},
  });
  const table = {
    'safe create-require': ["import 'a'; require('./missing.json');"],
    'unsafe missing-file': [`${CREATE_REQUIRE}require('./missing.json');`],
    'unsafe invalid-json': [`${CREATE_REQUIRE}require('./bad.json');`],
    'none not-importable': [`${CREATE_REQUIRE}require('p/a.json');`],
  };
  checkFixes(place.path('main.js'), table);
  checkFixes(place.path('main.mts'), {
    'unsafe import-equals type-changes': ["import data = require('./data.json');"],
  });
  assert.match(
    runEngine(frame('JSON.parse(fs.readFileSync(`${__dirname}/../data.json`));'), place.path('a/b.js')).code,
    /import '\.\.\/data\.json'/,
  );
});

test('a second read sees what the file holds by then, whereas a second `require` does not', () => {
  const read = "JSON.parse(fs.readFileSync(new URL('./data.json', import.meta.url))).name";
  const table = {
    'safe, unsafe lazy-load': [`use(${read}); on(() => ${read});`],
    safe: ['use(LOAD.name); on(() => LOAD.name);'],
  };
  checkFixes(project().path('main.js'), table, frame);
});

test("an imported helper's module is not dropped if loading it has an effect", () => {
  const helper = "import fs from 'node:fs';\nexport const readJson = (url) => JSON.parse(fs.readFileSync(url));\n";
  const text = "import { readJson } from './util.js';\nuse(readJson(new URL('./data.json', import.meta.url)).name);";
  const keeps = (more) =>
    runEngine(text, project({ 'util.js': helper + more }).path('a.js')).code.includes('./util.js');
  assert.deepEqual(['', "process.env.MODE ??= 'dev';", 'start();'].map(keeps), [false, true, true]);
});

test('an import takes the name of a constant in a function, unless that is used elsewhere or explained there', () => {
  const bodyOf = (above, outside = '') => {
    const text = `${CREATE_REQUIRE}export function get() {\n${above}  const own = require('./package.json');\n  return own.type;\n}\n${outside}`;
    return /\{\n([^]*)\n\}/.exec(runEngine(text, project().path('a.js')).code)[1];
  };
  assert.equal(bodyOf(''), '  return own.type;');
  assert.equal(bodyOf('', 'export const own = 1;'), '  const own = pkg;\n  return own.type;');
  assert.equal(bodyOf('  // Ours.\n'), '  // Ours.\n  const own = pkg;\n  return own.type;');
});

test('`__dirname` in an ES module is an error, which an import fixes and `createRequire` does not', () => {
  const findingOf = (text) => runEngine(`import fs from 'node:fs';\n${text}`, project().path('a.js')).findings[0];
  const read = "use(JSON.parse(fs.readFileSync(__dirname + '/data.json')).name);";
  const verdicts = [read, `const __dirname = import.meta.dirname;\n${read}`].map(findingOf);
  assert.deepEqual(
    verdicts.map(({ severity, fix }) => `${severity} ${fix}`),
    ['error safe', 'note safe'],
  );
  assert.match(findingOf('require(`${__dirname}/${name}.json`);').advice[0].advice, /import\.meta\.dirname/);
});

test('a load that opened a function leaves no blank line there', () => {
  const text = `${CREATE_REQUIRE}export function get() {\n  const own = require('./package.json');\n\n  return own.type;\n}\n`;
  assert.match(runEngine(text, project().path('a.js')).code, /\{\n {2}return own/);
});

test("a test that writes a made-up project's package.json still imports its own", () => {
  const text = `${CREATE_REQUIRE}fs.writeFileSync(cwd + '/package.json', text);\nuse(require('./package.json').type);`;
  assert.equal(runEngine(text, project().path('a.test.js')).findings[0].fix, 'safe');
});

test('a helper may join its folder and the name in any way', () => {
  const using = (path) => `const read = (name) => JSON.parse(fs.readFileSync(${path})); use(read('data.json').name);`;
  const table = {
    safe: [
      'path.join(import.meta.dirname, name)',
      '`${import.meta.dirname}/${name}`',
      "import.meta.dirname + '/' + name",
    ].map(using),
    '': ['`${process.cwd()}/${name}`', '`${import.meta.dirname}/old-${name}`'].map(using),
  };
  checkFixes(project().path('main.js'), table, frame);
});
