import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { programFor } from '../../support/hosts.mjs';
import { CLI, NEW, OLD, project, repository } from '../../support/project.mjs';

const staged = (folder, args = [], options) =>
  folder.report(['--staged', ...args], options).files.map(({ path }) => path);

test('the index is checked, not the working copy, even before the first commit', () => {
  const folder = repository({ 'bad é.js': OLD, 'good.js': NEW });
  folder.git('add', '.');
  folder.write({ 'bad é.js': NEW, 'good.js': OLD, 'untracked.js': OLD });
  assert.deepEqual(staged(folder), ['bad é.js']);
  assert.deepEqual([folder.cli(['--staged']).status, folder.read('good.js')], [1, OLD]);
});

test('renamed files count; deleted ones, links and Markdown do not', () => {
  const folder = repository({ 'moved.js': OLD, 'deleted.js': `${OLD}// other`, 'committed.js': OLD });
  folder.git('add', '.');
  folder.git('commit', '-qm', 'First');
  assert.equal(folder.cli(['--staged']).status, 0);
  folder.write({ 'a.md': `~~~js\n${OLD}~~~\n`, tool: `#!/usr/bin/env node\n${OLD}`, 'gone.js': OLD });
  fs.symlinkSync('committed.js', folder.path('link.js'));
  folder.git('mv', 'moved.js', 'renamed.js');
  folder.git('rm', '-q', 'deleted.js');
  folder.git('add', '.');
  fs.rmSync(folder.path('gone.js'));
  assert.deepEqual(staged(folder), ['gone.js', 'renamed.js', 'tool']);
  assert.deepEqual(staged(folder, ['a.md', 'gone.js']), ['a.md', 'gone.js']);
});

test('in a subfolder, it checks that folder', () => {
  const folder = repository({ 'a.js': OLD, 'sub/b.js': OLD });
  folder.git('add', '.');
  assert.deepEqual(staged(folder, [], { cwd: 'sub' }), ['b.js']);
  assert.deepEqual(staged(folder, ['..'], { cwd: 'sub' }), ['../a.js', 'b.js']);
});

test('it takes four git processes, however many files there are', (t) => {
  const folder = committed().write(Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`f${n}.js`, OLD])));
  folder.git('add', '.');
  folder.write({
    'spy/git': `#!/bin/sh\necho "$1" >> '${folder.path('calls')}'\nexec '${programFor(t, 'git')}' "$@"\n`,
  });
  fs.chmodSync(folder.path('spy/git'), 0o755);
  assert.equal(staged(folder, [], { env: { PATH: folder.path('spy') } }).length, 30);
  assert.equal(folder.read('calls'), 'diff\nls-files\ncat-file\ncat-file\n');
});

test('outside a repository it exits 2, and says so', () => {
  const { status, stderr } = project().cli(['--staged']);
  assert.equal(status, 2);
  assert.match(stderr, /only inside a git repository/);
});

test('a script that a run on its folder would pass over is named', () => {
  const folder = repository({ tool: `#!/usr/bin/env node\n${OLD}` });
  folder.git('add', '.');
  assert.match(folder.cli(['--staged']).stdout, /then stage the change:\n.* tool\n$/);
});

test('it passes no flag that git 2.27 lacks, and is not misled by diff.relative', () => {
  const folder = repository({ 'src/a.js': OLD });
  folder.git('add', '.');
  folder.git('config', 'diff.relative', 'true');
  const trace = folder.path('trace');
  assert.equal(folder.cli(['--staged'], { cwd: 'src', env: { GIT_TRACE: trace } }).status, 1);
  assert.doesNotMatch(folder.read('trace'), /--no-relative/);
});

test('a fix that is only in the working copy fails the check, which says why', () => {
  const folder = repository({ 'a.js': OLD, 'b.js': OLD });
  folder.git('add', '.');
  const { status, stdout } = folder.write({ 'a.js': NEW }).cli(['--staged']);
  assert.equal(status, 1);
  assert.match(stdout, /not by the unstaged edits of a\.js\.\n[^]*then stage the change/);
});

const IGNORING = { type: 'module', 'import-attributes-codemod': { ignore: ['*.js'] } };
const REQUIRING = "const data = require('./data.json');\nconsole.log(data.name);\n";

function committed(files) {
  const folder = repository(files);
  folder.git('add', '.');
  folder.git('commit', '-qm', 'First');
  return folder;
}

test('a package.json counts as it is staged', () => {
  const folder = committed({ 'sub/data.json': {} }).write({ 'sub/a.js': OLD });
  folder.git('add', '.');
  for (const name of ['sub/package.json', 'package.json']) {
    const { status, stdout } = folder.write({ [name]: IGNORING }).cli(['--staged']);
    assert.equal(status, 1, name);
    assert.match(stdout, /unstaged edits of .*package\.json/);
  }
  assert.equal(folder.write({ 'package.json': '{ "type": ' }).cli(['--staged'], { cwd: 'sub' }).status, 1);
  folder.write({ 'package.json': IGNORING }).git('add', 'package.json');
  fs.rmSync(folder.path('package.json'));
  assert.equal(folder.cli(['--staged']).status, 0);
});

test('a new `type` has the files of its package checked, and no other edit of package.json does', () => {
  const inner = { 'inner/package.json': { type: 'module' }, 'inner/b.js': OLD };
  const folder = committed({ 'package.json': {}, 'a.js': REQUIRING, 'c.mjs': OLD, ...inner });
  folder.write({ 'package.json': { version: '2.0.0' } }).git('add', '.');
  assert.deepEqual(staged(folder), []);
  folder.write({ 'package.json': { type: 'module' } }).git('add', '.');
  folder.write({ 'package.json': {}, 'a.js': '', 'untracked.js': OLD });
  assert.deepEqual(staged(folder), ['a.js', 'c.mjs']);
  assert.deepEqual(staged(folder, ['package.json']), ['a.js', 'c.mjs']);
  assert.deepEqual(staged(folder, ['inner']), []);
  assert.equal(folder.cli(['--staged', '--ignore', 'c.mjs']).status, 1);
});

test('so has deleting a package.json, whose files then take the `type` above', () => {
  const folder = committed({ 'old/package.json': {}, 'old/a.js': REQUIRING, 'old/data.json': {}, 'b.js': OLD });
  folder.git('rm', '-q', 'old/package.json');
  assert.deepEqual(staged(folder), ['old/a.js']);
});

test('as a hook, it judges the index that `git commit PATH` makes', () => {
  const folder = committed({ 'package.json': {}, 'a.js': REQUIRING });
  folder.write({ '.git/hooks/pre-commit': `#!/bin/sh\nexec '${process.execPath}' '${CLI}' --staged\n` });
  fs.chmodSync(folder.path('.git/hooks/pre-commit'), 0o755);
  folder.write({ 'package.json': { type: 'module' } });
  const { status, output } = folder.run('git', ['--literal-pathspecs', 'commit', '-m', 'Second', 'package.json']);
  assert.equal(status, 1);
  assert.match(output, /a\.js:1:14/);
});
