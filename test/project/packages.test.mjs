// A tool's version, from each kind of lock file and install.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { Project } from '../../lib/project/project.ts';
import { project } from '../support/project.mjs';

const WRAPPED = { type: 'module', scripts: { build: 'wrap' }, devDependencies: { wrap: '^1.0.0' } };

/** Each holds wrap 1.2.0 with its own esbuild, beside a newer esbuild and a peer that do not count. */
const LOCKS = {
  'npm 1': (v) => ({
    'package-lock.json': {
      dependencies: {
        esbuild: { version: '0.25.0' },
        wrap: { version: '1.2.0', requires: { esbuild: '*' }, dependencies: { esbuild: { version: v } } },
      },
    },
  }),
  'npm 3': (v) => ({
    'package-lock.json': {
      packages: {
        'node_modules/esbuild': { version: '0.25.0' },
        'node_modules/webpack': { version: '4.0.0' },
        'node_modules/wrap': { version: '1.2.0', dependencies: { esbuild: '*' }, peerDependencies: { webpack: '*' } },
        'node_modules/wrap/node_modules/esbuild': { version: v },
      },
    },
  }),
  'pnpm 5': (v) => ({
    'pnpm-lock.yaml': `lockfileVersion: 5.4\n\nspecifiers:\n  wrap: ^1.0.0\n\ndevDependencies:\n  wrap: 1.2.0_webpack@4.0.0\n\npackages:\n\n  /wrap/1.2.0_webpack@4.0.0:\n    peerDependencies:\n      webpack: '*'\n    dependencies:\n      esbuild: ${v}\n      webpack: 4.0.0\n`,
  }),
  'pnpm 6': (v) => ({
    'pnpm-lock.yaml': `lockfileVersion: '6.0'\n\ndevDependencies:\n  wrap:\n    specifier: ^1.0.0\n    version: 1.2.0(webpack@4.0.0)\n\npackages:\n\n  /wrap@1.2.0(webpack@4.0.0):\n    peerDependencies:\n      webpack: '*'\n    dependencies:\n      esbuild: ${v}\n      webpack: 4.0.0\n`,
  }),
  'pnpm 9, after a document of its own': (v) => ({
    'pnpm-lock.yaml': `---\nlockfileVersion: '9.0'\n\nimporters:\n\n  .: {}\n\n---\nlockfileVersion: '9.0'\n\nimporters:\n\n  .:\n    devDependencies:\n      wrap:\n        specifier: ^1.0.0\n        version: 1.2.0(webpack@4.0.0)\n\npackages:\n\n  wrap@1.2.0:\n    peerDependencies:\n      webpack: '*'\n\nsnapshots:\n\n  esbuild@${v}: {}\n\n  wrap@1.2.0(webpack@4.0.0):\n    dependencies:\n      esbuild: ${v}\n      webpack: 4.0.0\n`,
  }),
  'Yarn 1': (v) => ({
    'yarn.lock': `# yarn lockfile v1\n\nesbuild@^0.25.0:\n  version "0.25.0"\n\n"esbuild@>=0.1 <1", esbuild@~${v}:\n  version "${v}"\n\nwrap@^1.0.0:\n  version "1.2.0"\n  dependencies:\n    esbuild ">=0.1 <1"\n`,
  }),
  'Yarn Berry': (v) => ({
    'yarn.lock': `__metadata:\n  version: 8\n\n"esbuild@npm:^0.25.0":\n  version: 0.25.0\n\n"esbuild@npm:*, esbuild@npm:~${v}":\n  version: ${v}\n\n"wrap@npm:^1.0.0":\n  version: 1.2.0\n  dependencies:\n    esbuild: "npm:~${v}"\n`,
  }),
  Bun: (v) => ({
    'bun.lock': `{ "packages": {\n"esbuild": ["esbuild@0.25.0", "", {}, ""],\n"wrap": ["wrap@1.2.0", "", { "dependencies": { "esbuild": "*" } }, ""],\n"wrap/esbuild": ["esbuild@${v}", "", {}, ""],\n}, }`,
  }),
};

for (const [name, lockOf] of Object.entries(LOCKS)) {
  test(`the lock file of ${name} gives a tool's own tree`, () => {
    const [[file, content]] = Object.entries(lockOf('0.18.20'));
    const text = typeof content === 'string' ? content : JSON.stringify(content, null, 2);
    for (const saved of [text, text.replaceAll('\n', '\r\n')]) {
      const { root } = project({ 'package.json': WRAPPED, [file]: saved });
      const { packages, manifestOf } = new Project();
      const wrap = packages.find(manifestOf(root), 'wrap');
      assert.deepEqual(
        [wrap.origin, wrap.version, wrap.dependencyNames(), wrap.dependency('esbuild').version],
        ['locked', '1.2.0', ['esbuild'], '0.18.20'],
      );
    }
  });
}

test("pnpm's install is followed from the real folder", () => {
  const store = 'node_modules/.pnpm/wrap@1.2.0/node_modules';
  const folder = project({
    'package.json': WRAPPED,
    [`${store}/wrap/package.json`]: { name: 'wrap', version: '1.2.0', dependencies: { esbuild: '*' } },
    [`${store}/esbuild/package.json`]: { name: 'esbuild', version: '0.18.20' },
  });
  fs.symlinkSync(folder.path(`${store}/wrap`), folder.path('node_modules/wrap'));
  const { packages, manifestOf } = new Project();
  assert.equal(packages.find(manifestOf(folder.root), 'wrap').dependency('esbuild').version, '0.18.20');
});
