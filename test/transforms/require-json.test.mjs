// Each condition for turning a `require` or a read into an import, with cases on both sides of it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { checkFixes, runEngine } from '../support/engine.mjs';
import { frame } from '../support/loads.mjs';
import { CREATE_REQUIRE, NEW, project } from '../support/project.mjs';

test('which files can be imported', () => {
  const place = project({
    'bad.json': '{ // A comment.\n}',
    'node_modules/p/package.json': { exports: { './a.json': { require: './a.json', import: './b.json' } } },
    'node_modules/p/a.json': {},
    'node_modules/p/b.json': {},
  });
  const table = {
    'safe missing-file': ["import 'a'; require('./missing.json');"],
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

test('a link to a file of another type is no JSON to `import`', { skip: process.platform === 'win32' }, () => {
  const place = project({ 'settings.conf': '{}' });
  fs.symlinkSync('settings.conf', place.path('link.json'));
  checkFixes(place.path('main.js'), { 'none not-importable': ["require('./link.json');"] }, frame);
});

test('a bare `require` becomes an import where that is plainly right, and else gets a real `require`', () => {
  const place = project({ '.gitignore': 'local.json', 'local.json': {} });
  const table = {
    safe: ["use(require('./data.json'));"],
    'safe ignored-by-git': ["use(require('./local.json'));"],
    'safe lazy-load': ["run(); use(() => require('./data.json'));"],
    'safe create-require': [
      "run(); use(require('./data.json'));",
      "run(); use(require('./missing.json'));",
      "if (a) use(require('./data.json'));",
      "use(() => require('./missing.json'));",
      "use(() => require('./local.json'));",
      "try { use(require('./data.json')); } catch {}",
    ],
  };
  checkFixes(place.path('main.js'), table);
});

test('a later `require` is migrated only if the module imports that file already', () => {
  const table = {
    safe: [`${NEW}on(() => LOAD.name);`, `${NEW}run(); try { use(LOAD); } catch {}`],
    'unsafe lazy-load': ["on(() => require('./package.json').type);"],
  };
  for (const name of ['main.js', 'main.test.js']) checkFixes(project().path(name), table, frame);
});

test('a call of a helper is no finding', () => {
  const text = "const read = (url) => JSON.parse(fs.readFileSync(url)); read(new URL('./data.json', import.meta.url));";
  checkFixes(project().path('main.js'), { '': [text] }, frame);
});

test('a CommonJS file is offered --assume-esm only if its `require`s of JSON are all its CommonJS', () => {
  const adviceFor = (more) =>
    runEngine(`use(require('./data.json'));\n${more}`, project().path('a.cjs')).findings[0].reasons[0].advice;
  assert.match(adviceFor("use(require('./conf'), (module) => module.exports);"), /--assume-esm/);
  assert.match(
    adviceFor('function f() { return this; } class A { a = this; } use(() => { return 1; });'),
    /--assume-esm/,
  );
  const globals = ["require('os');", 'exports.a = 1;', 'module.exports = 1;', 'use(__dirname);', 'require.main;'];
  for (const more of [...globals, 'if (a) return;', 'this.a = 1;', 'use(() => this.a);'])
    assert.match(adviceFor(more), /cjstoesm/, more);
});

test('an import takes the name of a constant in a function, unless that is used elsewhere or explained there', () => {
  const bodyOf = (above, outside = '') => {
    const text = `${CREATE_REQUIRE}export function get() {\n${above}  const own = require('./package.json');\n  return own.type;\n}\n${outside}`;
    return /\{\n([^]*)\n\}/.exec(runEngine(text, project().path('a.js'), { unsafe: true }).code)[1];
  };
  assert.equal(bodyOf(''), '  return own.type;');
  assert.equal(bodyOf('', 'export const own = 1;'), '  const own = pkg;\n  return own.type;');
  assert.equal(bodyOf('  // Ours.\n'), '  // Ours.\n  const own = pkg;\n  return own.type;');
});

test('a read through `__dirname` fails, and gets an import or else the variable', () => {
  const read = "JSON.parse(fs.readFileSync(__dirname + '/data.json'))";
  const table = {
    'safe fs-read': [`use(${read});`],
    'safe lazy-load fs-read': [`use(() => ${read}.name);`],
    'safe define-dirname': [`run(); use(${read});`, `use(() => ${read});`, `try { use(${read}); } catch {}`],
    'unsafe fs-read': [`const __dirname = import.meta.dirname; use(${read});`],
  };
  checkFixes(project().path('main.js'), table, frame);
});

test('a module that is given `__dirname` runs, and is then clean', () => {
  const main = `import fs from 'node:fs';
fs.writeFileSync(__dirname + '/made.json', '[1]');
const name = 'data';
console.log(JSON.parse(fs.readFileSync(__dirname + '/made.json'))[0], require(\`\${__dirname}/\${process.argv[2] ?? name}.json\`).name);
`;
  const folder = project({ 'main.js': main });
  assert.equal(folder.cli().status, 0);
  assert.equal(folder.prints(), '1 demo');
  assert.equal(folder.cli(['--check']).status, 0);
});

test('a load that opened a function leaves no blank line there', () => {
  const text = `${CREATE_REQUIRE}export function get() {\n  const own = require('./package.json');\n\n  return own.type;\n}\n`;
  assert.match(runEngine(text, project().path('a.js'), { unsafe: true }).code, /\{\n {2}return own/);
});
