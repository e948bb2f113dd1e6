// Real commits: a bad one is stopped, and a good one passes.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { HOST_MODULES, programFor } from './support/hosts.mjs';
import { CLI, Folder, NEW, OLD, repository, snapshotOfThisRepository } from './support/project.mjs';

const COMMAND = `'${process.execPath}' '${CLI}'`;

function hooked(command, files) {
  const folder = repository({ 'src/a.js': NEW, ...files });
  folder.git('add', '.');
  folder.git('commit', '-qm', 'First');
  folder.write({ '.git/hooks/pre-commit': `#!/bin/sh\n${command}\n` });
  fs.chmodSync(folder.path('.git/hooks/pre-commit'), 0o755);
  return folder;
}

function assertGuards(folder, { cwd = '.', env } = {}) {
  const commit = (text) =>
    folder.write({ [`${cwd}/src/a.js`]: text }).run('git', ['commit', '-am', 'Change'], { cwd, env });
  const bad = commit(OLD);
  assert.notEqual(bad.status, 0);
  assert.match(bad.output, /a\.js:1:32 +assert-to-with/);
  const good = commit(`${NEW}data;\n`);
  assert.equal(good.status, 0, good.output);
}

for (const command of [`${COMMAND} --staged`, `cd src && ${COMMAND} --staged`]) {
  test(`a plain hook guards \`git commit -a\`, in a linked work tree too${command.startsWith('cd') ? ', from a subfolder' : ''}`, () => {
    const folder = hooked(command);
    folder.git('worktree', 'add', '-q', 'linked');
    assertGuards(folder);
    assertGuards(folder, { cwd: 'linked' });
  });
}

test('lint-staged', () => {
  const lintStaged = `'${process.execPath}' '${path.join(HOST_MODULES, 'lint-staged/bin/lint-staged.js')}'`;
  assertGuards(hooked(lintStaged, { '.lintstagedrc.json': { '*': `${COMMAND} --check` } }));
});

test('pre-commit installs both hooks from a clone', (t) => {
  if (!programFor(t, 'pre-commit')) return;
  const source = snapshotOfThisRepository();
  const env = { PRE_COMMIT_HOME: new Folder().root };
  const rev = source.git('rev-parse', 'HEAD').trim();
  const configured = (id) => {
    // By default pre-commit downloads a Node of its own, unless it finds one that suits it.
    const folder = hooked('', {
      '.pre-commit-config.yaml': { repos: [{ repo: source.root, rev, hooks: [{ id, language_version: 'system' }] }] },
    });
    folder.succeed('pre-commit', ['install', '--overwrite'], { env });
    return folder;
  };
  const checking = configured('import-attributes-check').write({ '-x.mjs': NEW, '--verify': '' });
  checking.git('add', '.');
  assertGuards(checking, { env });

  const fixing = configured('import-attributes-fix').write({ 'src/a.js': `${OLD}data;\n` });
  assert.notEqual(fixing.run('git', ['commit', '-am', 'Change'], { env }).status, 0);
  assert.equal(fixing.read('src/a.js'), `${NEW}data;\n`);
  fixing.succeed('git', ['commit', '-am', 'Change'], { env });
});
