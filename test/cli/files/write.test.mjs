import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test } from 'node:test';
import { CLI, NEW, OLD, project } from '../../support/project.mjs';

/** Runs the command with something happening at the moment that the new content has been written out. */
function interrupted(folder, action) {
  folder.write({
    'hook.txt': `const fs = require('fs'), sync = fs.fsyncSync; fs.fsyncSync = (fd) => { sync(fd); ${action} };`,
  });
  return folder.run(process.execPath, ['--require', './hook.txt', CLI]);
}

test('the mode stays, and a file with nothing to change is not touched', () => {
  const folder = project({ 'a.js': OLD, 'b.js': NEW });
  fs.chmodSync(folder.path('a.js'), 0o751);
  const before = fs.statSync(folder.path('b.js'));
  folder.cli();
  const after = fs.statSync(folder.path('b.js'));
  assert.equal(fs.statSync(folder.path('a.js')).mode & 0o777, 0o751);
  assert.deepEqual([after.ino, after.mtimeMs], [before.ino, before.mtimeMs]);
});

const asRoot = { skip: process.getuid?.() !== 0 && 'only root can act as another user' };

/** A folder that anyone can enter, and a way to run a copy of the command there as a member of group 4321. */
function sharedFolder(t) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'import-attributes-shared-'));
  t.after(() => fs.rmSync(root, { recursive: true }));
  fs.cpSync(path.dirname(CLI), `${root}/tool`, { recursive: true });
  fs.writeFileSync(`${root}/user.cjs`, 'process.setgroups([4321]); process.setgid(1234); process.setuid(1234);');
  const cwd = `${root}/work`;
  fs.mkdirSync(cwd);
  for (const folder of [root, cwd]) fs.chmodSync(folder, 0o777);
  const args = ['--require', '../user.cjs', '../tool/cli.cjs'];
  return {
    cwd,
    run: () => spawnSync(process.execPath, args, { cwd, encoding: 'utf8', env: { PATH: process.env.PATH } }),
  };
}

test(
  "a rewrite by another member of the file's group keeps the group, in a repository that git refuses",
  asRoot,
  (t) => {
    const { cwd, run } = sharedFolder(t);
    spawnSync('git', ['init', '--quiet'], { cwd, env: { PATH: process.env.PATH } });
    fs.writeFileSync(`${cwd}/a.mjs`, OLD);
    fs.chownSync(`${cwd}/a.mjs`, 0, 4321);
    fs.chmodSync(`${cwd}/a.mjs`, 0o664);
    assert.equal(run().stderr, '');
    assert.deepEqual([fs.readFileSync(`${cwd}/a.mjs`, 'utf8'), fs.statSync(`${cwd}/a.mjs`).gid], [NEW, 4321]);
  },
);

test('a folder that cannot be read is reported, with git and without', asRoot, (t) => {
  const { cwd, run } = sharedFolder(t);
  fs.mkdirSync(`${cwd}/locked`, { mode: 0o700 });
  const outside = run();
  fs.chownSync(cwd, 1234, 1234);
  spawnSync('git', ['init', '--quiet'], { cwd, uid: 1234, gid: 1234, env: { PATH: process.env.PATH } });
  for (const { status, stderr } of [outside, run()]) {
    assert.deepEqual([status, stderr], [2, 'error locked: cannot be read: permission denied\n']);
  }
});

test('a rename is tried again while the file is busy', () => {
  const busy =
    "const codes = ['EPERM', 'EBUSY'], rename = fs.renameSync;\n" +
    'fs.renameSync = (...paths) => { if (codes.length) throw { code: codes.pop() }; rename(...paths); };';
  const folder = project({ 'a.js': OLD });
  assert.deepEqual([interrupted(folder, busy).status, folder.read('a.js')], [0, NEW]);
});

test('a named link stays a link', () => {
  const folder = project({ 'real.js': OLD });
  fs.symlinkSync('real.js', folder.path('link.js'));
  folder.cli(['link.js']);
  assert.deepEqual([fs.readlinkSync(folder.path('link.js')), folder.read('real.js')], ['real.js', NEW]);
});

test('after a kill, each file is wholly old or wholly new', () => {
  const folder = project({ 'a.js': OLD, 'b.js': OLD });
  const { signal } = interrupted(
    folder,
    "if (globalThis.seen) process.kill(process.pid, 'SIGKILL'); globalThis.seen = true;",
  );
  assert.deepEqual([signal, folder.read('a.js'), folder.read('b.js')], ['SIGKILL', NEW, OLD]);
});

test('a write that runs out of room leaves the old file, and no other', () => {
  const large = OLD + '// filler\n'.repeat(2000);
  const folder = project({ 'a.js': large, 'b.js': OLD });
  const before = fs.readdirSync(folder.root);
  const { status, stderr } = folder.run('sh', [
    '-c',
    `trap '' XFSZ; ulimit -f 8; exec "$0" "$1"`,
    process.execPath,
    CLI,
  ]);
  assert.match(stderr, /a\.js: was not written: file too large/);
  assert.deepEqual(
    [status, folder.read('a.js'), folder.read('b.js'), fs.readdirSync(folder.root)],
    [2, large, NEW, before],
  );
});

test('a read-only file is reported and left', () => {
  const folder = project({ 'a.js': OLD });
  fs.chmodSync(folder.path('a.js'), 0o444);
  const [{ changed, error, findings }] = folder.report().files;
  assert.deepEqual([changed, error, findings[0].applied], [false, 'a.js: was not written: it is read-only', false]);
  assert.deepEqual([folder.cli().status, folder.read('a.js')], [2, OLD]);
});

test('a file that changed since it was read is reported and left', () => {
  const folder = project({ 'a.js': OLD });
  const { status, stderr } = interrupted(folder, "fs.appendFileSync('a.js', '// saved');");
  assert.match(stderr, /a\.js: .*changed since it was read/);
  assert.deepEqual([status, folder.read('a.js')], [2, `${OLD}// saved`]);
});

test('a closed pipe ends quietly', () => {
  const folder = project({ 'a.js': "import './data.json';\n".repeat(5000) });
  const { stdout, stderr } = folder.run('sh', ['-c', '"$0" "$1" --check | head -1', process.execPath, CLI]);
  assert.deepEqual([stdout.split('\n').length, stderr], [2, '']);
});

test('control characters from a name or a text are spelt out', () => {
  const stray = "import a from './data.json' with { type: 'json', '\\x1b[2J\\x9b': 'x' };";
  const folder = project({ 'a\x1b[31m\n.js': stray, 'b\x07.js': `${OLD}\x1b` });
  for (const reporter of ['pretty', 'json', 'github', 'sarif']) {
    assert.doesNotMatch(folder.cli(['--reporter', reporter]).output.replaceAll('\n', ''), /\p{Control}/u, reporter);
  }
  assert.equal(folder.report().files[0].path, 'a\x1b[31m\n.js');
});
