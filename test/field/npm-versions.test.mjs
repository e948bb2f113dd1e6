// The ways to install from a clone, under each current npm.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { NODE_22 } from '../support/hosts.mjs';
import { Folder, NEW, OLD, project, ROOT, snapshotOfThisRepository } from '../support/project.mjs';

const source = snapshotOfThisRepository();

for (const major of [10, 11, 12]) {
  test(`npm ${major}`, async (t) => {
    const tools = new Folder({ 'package.json': {} });
    tools.succeed('npm', ['install', `npm@${major}`]);
    const PATH = [tools.path('node_modules/.bin'), path.dirname(NODE_22), process.env.PATH].join(path.delimiter);
    const env = { PATH, CLONE: source.root };
    assert.match(tools.succeed('npm', ['--version'], { env }), new RegExp(`^${major}\\.`));

    await t.test('packs it and installs the tarball, as docs/hooks.md says', () => {
      const [commands] = /^\(cd "\$CLONE"[^`]*/m.exec(fs.readFileSync(path.join(ROOT, 'docs/hooks.md'), 'utf8'));
      const folder = project({ 'a.js': OLD });
      folder.succeed('sh', ['-ec', `${commands}npx --no import-attributes-codemod`], { env });
      assert.equal(folder.read('a.js'), NEW);
    });

    await t.test('installs the hook as pre-commit 4.6 does', () => {
      const folder = project({ 'a.js': OLD });
      const args = ['install', '--allow-git=root', '--install-links', '-g', `git+file://${source.root}`];
      folder.succeed('npm', args, {
        env: { ...env, NPM_CONFIG_PREFIX: tools.path('global'), npm_config_prefix: tools.path('global') },
      });
      folder.succeed(tools.path('global/bin/import-attributes-codemod'), ['a.js']);
      assert.equal(folder.read('a.js'), NEW);
    });
  });
}
