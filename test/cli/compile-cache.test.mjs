import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { NODE_22 } from '../support/hosts.mjs';
import { NEW, OLD, project, ROOT } from '../support/project.mjs';

/** A copy of the command, with a temporary folder of its own. */
function setUp() {
  const folder = project({ 'clean.js': NEW, 'old.js': OLD, 'tmp/.keep': '' });
  fs.cpSync(path.join(ROOT, 'dist'), folder.path('dist'), { recursive: true, filter: (name) => !/types$/.test(name) });
  const cache = folder.path(`tmp/import-attributes-cache-${process.getuid()}`);
  const check = (name, env, node = process.execPath) =>
    folder.run(node, ['dist/cli.cjs', '--check', name], {
      env: { TMPDIR: folder.path('tmp'), NODE_DISABLE_COMPILE_CACHE: undefined, ...env },
    });
  const entries = () => fs.readdirSync(cache).map((name) => `${name} ${fs.statSync(path.join(cache, name)).ino}`);
  return { folder, cache, check, entries };
}

for (const [name, node] of Object.entries({ 'this Node': process.execPath, 'Node 22': NODE_22 })) {
  test(`under ${name}, the cache is written only by a run that misses it, and changes no result`, () => {
    const { check, entries } = setUp();
    check('clean.js', {}, node);
    const ofCleanRun = entries();
    const first = check('old.js', {}, node);
    const saved = entries();
    assert.ok(ofCleanRun.length > 0 && saved.length > ofCleanRun.length);
    const second = check('old.js', {}, node);
    assert.deepEqual([second.status, second.output, entries()], [1, first.output, saved]);
  });
}

test('an edit of equal length to a bundle outlives the cache', () => {
  const { folder, check } = setUp();
  const bundle = folder.read('dist/command.cjs');
  for (const word of ['first', 'later']) {
    folder.write({ 'dist/command.cjs': `${bundle}\nconsole.log('${word}');\n` });
    assert.match(check('clean.js').stdout, new RegExp(`^${word}$`, 'm'));
  }
});

test('an entry that is cut short is written anew', () => {
  const { cache, check, entries } = setUp();
  const { output } = check('old.js');
  const saved = entries();
  for (const name of fs.readdirSync(cache))
    fs.truncateSync(path.join(cache, name), fs.statSync(path.join(cache, name)).size - 100);
  assert.equal(check('old.js').output, output);
  assert.notDeepEqual(entries(), saved);
});

test('a cache that is switched off, cannot be made, or is open to other users is not used', () => {
  const { folder, cache, check, entries } = setUp();
  for (const env of [{ NODE_DISABLE_COMPILE_CACHE: '1' }, { TMPDIR: folder.path('old.js') }])
    assert.deepEqual([check('old.js', env).status, fs.existsSync(cache)], [1, false]);
  fs.mkdirSync(cache);
  fs.chmodSync(cache, 0o777);
  assert.deepEqual([check('old.js').status, entries()], [1, []]);
});

test('a cache inside the project is not taken for source', () => {
  const { check } = setUp();
  check('old.js');
  assert.equal(check('tmp').output, 'No file to check in tmp.\n');
});
