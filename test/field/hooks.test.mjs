// Real commits: a bad one is stopped, and a good one passes. The hook managers that need an install are in field/.
import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import {
  assertGuards,
  committed,
  HOOKS_PAGE,
  linkCommand,
  preCommitConfig,
  recipes,
  writeHook,
} from '../support/hooks.mjs';
import { HOST_MODULES, programFor } from '../support/hosts.mjs';
import { CLI, Folder, NEW, OLD, snapshotOfThisRepository } from '../support/project.mjs';

const COMMAND = `'${process.execPath}' '${CLI}'`;

for (const command of [`${COMMAND} --staged`, `cd src && ${COMMAND} --staged`]) {
  test(`a plain hook guards \`git commit -a\`, in a linked work tree too${command.startsWith('cd') ? ', from a subfolder' : ''}`, () => {
    const folder = writeHook(committed(), command);
    folder.git('worktree', 'add', '-q', 'linked');
    assertGuards(folder);
    assertGuards(folder, { cwd: 'linked' });
  });
}

test('no recipe could fetch a package from the registry by its name', () => {
  assert.match(HOOKS_PAGE, /npx --no-install import-attributes-codemod/);
  assert.doesNotMatch(HOOKS_PAGE, /\bnpx (?!--no-install )\S*(?:-|import)|\b(?:bunx|dlx) /);
});

test('the documented plain hook', () => {
  const folder = linkCommand(committed());
  folder.succeed('sh', ['-c', recipes('A plain git hook')[0]], { cwd: 'src' });
  assertGuards(folder);
});

test('the documented plain hook leaves an existing one, which takes the documented line', () => {
  const [create, line] = recipes('A plain git hook');
  const existing = 'exec echo the earlier hook ran';
  const folder = writeHook(linkCommand(committed()), existing);
  const before = folder.read('.git/hooks/pre-commit');
  assert.notEqual(folder.run('sh', ['-c', create]).status, 0);
  assert.equal(folder.read('.git/hooks/pre-commit'), before);
  assert.match(assertGuards(writeHook(folder, line + existing)), /the earlier hook ran/);
});

test('the documented lint-staged config', () => {
  const lintStaged = `'${process.execPath}' '${path.join(HOST_MODULES, 'lint-staged/bin/lint-staged.js')}'`;
  const [config] = recipes('lint-staged');
  const folder = writeHook(linkCommand(committed({ '.lintstagedrc.json': config })), lintStaged);
  assertGuards(folder);

  folder.write({ '.lintstagedrc.json': config.replace(' --check', ''), 'src/a.js': OLD }).git('commit', '-am', 'Fix');
  assert.equal(folder.git('show', 'HEAD:src/a.js'), NEW);
});

test('pre-commit installs both hooks from a clone, and keeps an existing hook', (t) => {
  if (!programFor(t, 'pre-commit')) return;
  const source = snapshotOfThisRepository();
  const env = { PRE_COMMIT_HOME: new Folder().root };
  const rev = source.git('rev-parse', 'HEAD').trim();
  const configured = (id) => {
    const folder = writeHook(committed(preCommitConfig(source, rev, id)), 'echo the earlier hook ran');
    folder.succeed('pre-commit', ['install'], { env });
    return folder;
  };
  const checking = configured('import-attributes-check').write({ '-x.mjs': NEW, '--verify': '' });
  checking.git('add', '.');
  assert.match(assertGuards(checking, { env }), /the earlier hook ran/);

  const fixing = configured('import-attributes-fix').write({ 'src/a.js': `${OLD}data;\n`, 'src/B.MJS': OLD });
  fixing.git('add', '.');
  assert.notEqual(fixing.run('git', ['commit', '-am', 'Change'], { env }).status, 0);
  assert.deepEqual([fixing.read('src/a.js'), fixing.read('src/B.MJS')], [`${NEW}data;\n`, NEW]);
  fixing.succeed('git', ['commit', '-am', 'Change'], { env });
});
