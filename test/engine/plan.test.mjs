import assert from 'node:assert/strict';
import { test } from 'node:test';
import { planFor } from '../../lib/engine/plan.ts';
import { Project } from '../../lib/project/project.ts';
import { Folder } from '../support/project.mjs';

const UPGRADE = { action: 'upgrade', name: 'esbuild', version: '0.19.7' };
const UPDATE = { ...UPGRADE, action: 'update', through: 'tsup' };
const manifest = (fields) => ({ 'package.json': { devDependencies: { esbuild: '0.18.0', plugin: '1' }, ...fields } });

/** The lines of the one step. */
function stepFor(remedy, files = manifest()) {
  const folder = new Folder(files);
  process.chdir(folder.root);
  const reason = { code: 'old', advice: 'raise it', remedy: { ...remedy, manifest: folder.path('package.json') } };
  const [{ instructions, commands }] = planFor(new Project(), [{ reasons: [reason] }]);
  process.chdir(import.meta.dirname);
  return [...instructions, ...commands.map((words) => words.join(' '))];
}

test('a step installs, updates or says what to edit', () => {
  assert.deepEqual(stepFor(UPGRADE), ['npm install -D esbuild@^0.19.7']);
  assert.deepEqual(stepFor(UPDATE), ['npm update esbuild']);
  assert.deepEqual(stepFor({ action: 'edit' }), ['raise it']);
  assert.deepEqual(stepFor({ action: 'install', missing: './.nuxt/tsconfig.json' }), [
    'npm install',
    'npx --no-install nuxi prepare',
  ]);
});

test('a new major version of a bundler has no command', () => {
  const lines = stepFor({ ...UPGRADE, isProject: true });
  assert.equal(lines.length, 1);
  assert.match(lines[0], /esbuild 0\.19\.7 or later.*a project of its own/);
});

test('an override that is in the way is named with its file, and not edited', () => {
  const pinned = [
    { overrides: { 'esbuild@<=0.17.2': '0.18.0' } },
    { overrides: { tsup: { esbuild: { '.': '0.18.0' } } } },
    { resolutions: { '**/esbuild': '0.18.0' } },
    { pnpm: { overrides: { 'tsup@7>esbuild@>=0.1': '0.18.0' } } },
  ];
  for (const fields of pinned) {
    assert.deepEqual(stepFor(UPDATE, manifest(fields)), [
      'remove the override of esbuild in package.json, which is in the way',
      'npm update esbuild',
    ]);
  }
  for (const overrides of [{ esbuild: '^0.19.0' }, { esbuild: '$esbuild' }, { '@types/esbuild': '0.1.0' }])
    assert.deepEqual(stepFor(UPDATE, manifest({ overrides })), ['npm update esbuild']);
  const inYaml = { ...manifest(), 'pnpm-workspace.yaml': 'overrides:\n  esbuild: 0.18.0\n' };
  assert.match(stepFor(UPGRADE, inYaml)[0], /override of esbuild in pnpm-workspace\.yaml/);
});

test('a catalog is named with its file', () => {
  const files = {
    'package.json': { devDependencies: { esbuild: 'catalog:' } },
    'pnpm-workspace.yaml': 'catalog:\n  esbuild: 0.18.0\n',
  };
  assert.deepEqual(stepFor(UPGRADE, files), [
    'set esbuild to ^0.19.7 in the catalog of pnpm-workspace.yaml',
    'pnpm install',
  ]);
});

test('a peer that is in the way is named, and not moved', () => {
  const beside = (esbuild) =>
    stepFor(UPGRADE, {
      ...manifest(),
      'node_modules/plugin/package.json': { version: '1.0.0', peerDependencies: { esbuild } },
    });
  assert.deepEqual(beside('<0.19'), [
    'upgrade plugin in package.json too, since it takes only esbuild "<0.19" as its peer',
    'npm install -D esbuild@^0.19.7',
  ]);
  for (const range of ['^0.19.0', '>=0.14', 'workspace:*']) assert.equal(beside(range).length, 1);
});
