import assert from 'node:assert/strict';
import { test } from 'node:test';
import { NEW, OLD, repository } from '../support/project.mjs';

test('patch-package takes the patch of a package in a subfolder of a repository', () => {
  const folder = repository({ 'app/package.json': {} });
  const inApp = { cwd: 'app' };
  folder.succeed('npm', ['install', 'patch-package@8'], inApp);
  const files = ['app/node_modules/p/a.mjs', 'app/node_modules/p/lib/b.mjs'];
  folder.write({
    'app/node_modules/p/package.json': { name: 'p', version: '1.0.0' },
    ...Object.fromEntries(files.map((name) => [name, OLD])),
  });
  folder.write({ 'app/patches/p+1.0.0.patch': folder.cli(['--diff', 'node_modules/p'], inApp).stdout });
  folder.succeed('npx', ['--no', 'patch-package', '--', '--error-on-fail'], inApp);
  assert.deepEqual(
    files.map((name) => folder.read(name)),
    [NEW, NEW],
  );
});
