import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CREATE_REQUIRE, OLD, project } from '../support/project.mjs';

const manifest = (settings) => ({ type: 'module', 'import-attributes-codemod': settings });
const changed = (folder, args = [], options) =>
  folder.report(['--check', ...args], options).files.flatMap(({ path, changed }) => (changed ? path : []));

test('settings apply, and flags win', () => {
  const settings = { skip: ['assert-to-with'], unsafe: true };
  const folder = project({
    'package.json': manifest(settings),
    'a.js': OLD,
    'b.js': `${CREATE_REQUIRE}() => require('./data.json');`,
  });
  assert.deepEqual(changed(folder), ['b.js']);
  assert.deepEqual(changed(folder, ['--no-unsafe']), []);
  assert.deepEqual(changed(folder, ['--only', 'assert-to-with']), ['a.js']);
  assert.deepEqual(changed(folder, ['--skip', 'require-json']), ['a.js']);
});

test('the result is the same from the root and from a package, for named files too', () => {
  const folder = project({
    'package.json': manifest({ ignore: ['packages/*/vendor'] }),
    'packages/a/package.json': manifest({ ignore: ['old.js'] }),
    ...Object.fromEntries(
      ['old.js', 'packages/a/old.js', 'packages/a/vendor/x.js', 'packages/a/x.js'].map((name) => [name, OLD]),
    ),
  });
  assert.deepEqual(changed(folder), ['old.js', 'packages/a/x.js']);
  assert.deepEqual(changed(folder, [], { cwd: 'packages/a' }), ['x.js']);
  assert.deepEqual(changed(folder, ['packages/a/old.js', '--ignore', 'other']), []);
});

for (const [settings, says] of [
  [{ unsave: true }, /package\.json: .*"unsave" is not a setting/],
  [{ ignore: 'dist' }, /"ignore" must be an array of strings/],
  [{ unsafe: 'yes' }, /"unsafe" must be true or false/],
  [{ only: ['asert'] }, /unknown transform "asert"/],
  [{ verify: 'npm test' }, /"verify" is not a setting/],
  [[], /must be an object/],
]) {
  test(`${JSON.stringify(settings)} exits 2 before anything is written`, () => {
    for (const place of ['package.json', 'z/package.json']) {
      const folder = project({ [place]: manifest(settings), 'a.js': OLD, 'z/a.js': OLD });
      const { status, stderr } = folder.cli();
      assert.deepEqual([status, folder.read('a.js')], [2, OLD]);
      assert.match(stderr, says);
    }
  });
}
