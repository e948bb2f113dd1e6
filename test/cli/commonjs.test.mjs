import assert from 'node:assert/strict';
import { test } from 'node:test';
import { project } from '../support/project.mjs';

const SIMPLE = "const data = require('./data.json');\nconsole.log(data.name);\n";
const MIXED =
  "const data = require('./data.json');\nconst path = require('node:path');\nmodule.exports = path.join(data.name);\n";

const commonJs = (files) => project({ 'package.json': {}, ...files });
const commandsIn = (text) => text.match(/(?<=^ {2})(?:node|npx|p?npm) .*/gm);

test('a file whose only CommonJS is its JSON is offered --assume-esm, and runs after the steps', () => {
  const folder = commonJs({ 'main.js': SIMPLE, 'other.js': 'module.exports = 1;\n' });
  const before = folder.prints();
  const { status, stdout } = folder.cli();
  assert.deepEqual([status, folder.read('main.js'), /cjstoesm/.test(stdout)], [0, SIMPLE, false]);
  assert.match(folder.succeed('sh', ['-c', commandsIn(stdout)[0]]), /make main\.js an ES module: rename it to \.mjs/);
  assert.match(folder.read('main.js'), /^import data /);
  assert.equal(folder.write({ 'main.mjs': folder.read('main.js') }).prints('main.mjs'), before);
});

test("a file with more is offered cjstoesm, on its own package's folders alone", () => {
  const others = ['lib/a.js', 'lib/node_modules/p/a.js', 'test/fixtures/a.js', 'site/a.js'].map((name) => [name, '']);
  const folder = commonJs({ 'main.js': MIXED, 'site/package.json': {}, ...Object.fromEntries(others) });
  const { status, stdout } = folder.cli();
  assert.deepEqual([status, /--assume-esm/.test(stdout)], [0, false]);
  assert.match(stdout, /\n\nOptional.*"type": "module".*:\n {2}npx .* cjstoesm '\{lib\/\*\.js,\*\.js\}'\n$/);
  const underPnpm = folder.write({ 'package.json': { packageManager: 'pnpm@12.0.0' } }).cli().stdout;
  assert.match(commandsIn(underPnpm)[0], /^pnpm dlx /);
});

test('the offer of cjstoesm stays short, however many folders there are', () => {
  const folders = (top) => Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`${top}part${n}/a.js`, '']));
  const output = (files) => commonJs({ 'main.js': MIXED, ...files }).cli().stdout;
  assert.match(output(folders('src/')), / cjstoesm '\{\*\.js,src\/\*\*\/\*\.js\}'\n$/);
  assert.match(output(folders('')), /\n\nOptional.* cjstoesm.*\.\n$/);
});

test('cjstoesm is not offered where a bundler builds the package', () => {
  const folder = commonJs({ 'gulpfile.js': MIXED, 'package.json': { devDependencies: { vite: '^7.0.0' } } });
  assert.doesNotMatch(folder.cli().stdout, /cjstoesm/);
});

test('--assume-esm names each place where CommonJS is left, and exits 1', () => {
  const folder = commonJs({ 'main.js': MIXED, 'untouched.js': 'module.exports = 1;\n' });
  assert.match(folder.report(['--assume-esm', '--check']).advice.join(), /main\.js:2:14.*main\.js:3:1/);
  const { status, stdout } = folder.cli(['--assume-esm']);
  const lines = folder.read('main.js').split('\n');
  const lineOf = (code) => lines.findIndex((line) => line.includes(code)) + 1;
  assert.equal(status, 1);
  assert.ok(stdout.includes(`main.js:${lineOf('require(')}:14  require\n`), stdout);
  assert.ok(stdout.includes(`main.js:${lineOf('module.exports')}:1  module.exports\n`), stdout);
  assert.doesNotMatch(stdout, /Nothing is left|untouched/);
});

test('TypeScript, where the import would be held back, gets no offer', () => {
  const { stdout } = commonJs({ 'main.ts': SIMPLE }).cli();
  assert.match(stdout, /\(commonjs\)/);
  assert.doesNotMatch(stdout, /--assume-esm/);
});
