// Pasting a plan, command by command, frees what it promised, under each package manager.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { environmentOf } from '../support/managers.mjs';
import { Folder } from '../support/project.mjs';
import { SOURCES } from '../support/toolchain.mjs';

const MANAGERS = ['npm', 'pnpm 10', 'yarn 1', 'yarn 4', 'bun'];
const SOURCE = { 'src/a.js': SOURCES.required, 'src/data.json': { name: 'demo' } };
const PRETTIER = { scripts: { format: 'prettier --check src' }, devDependencies: { prettier: '2.8.8' } };
const JEST = { scripts: { test: 'jest' }, devDependencies: { jest: '^29.7.0' } };

/** Each of `packages` is a folder with a source file, by its package.json. Any but `.` makes it a workspace. */
function projectOf(t, manager, packages, others = {}) {
  const members = Object.keys(packages).filter((folder) => folder !== '.');
  const files = { '.gitignore': 'node_modules\n.yarn\n', 'package.json': {} };
  for (const [folder, manifest] of Object.entries(packages)) {
    const prefix = folder === '.' ? '' : `${folder}/`;
    files[`${prefix}package.json`] = {
      name: folder === '.' ? 'app' : folder,
      version: '1.0.0',
      type: 'module',
      ...manifest,
    };
    if (manifest.scripts) for (const [name, content] of Object.entries(SOURCE)) files[prefix + name] = content;
  }
  Object.assign(files['package.json'], { private: true, workspaces: members.length > 0 ? members : undefined });
  if (members.length > 0 && manager === 'pnpm 10') files['pnpm-workspace.yaml'] = `packages: [${members}]\n`;
  if (manager === 'yarn 4') files['.yarnrc.yml'] = 'nodeLinker: node-modules\n';
  const folder = new Folder({ ...files, ...others });
  t.after(() => fs.rmSync(folder.root, { recursive: true }));
  const env = environmentOf(manager);
  folder.shell = (command) => folder.succeed('sh', ['-ec', command], { env });
  folder.shell(`${manager.split(' ')[0]} install`);
  return folder;
}

function assertPlanFrees(folder, imports, steps = 1) {
  const { stdout } = folder.cli();
  const { plan } = folder.report();
  assert.equal(plan.length, steps, stdout);
  const commands = plan.flatMap((step) => step.commands);
  for (const command of commands) {
    assert.ok(stdout.includes(`  ${command}\n`), stdout);
    folder.shell(command);
  }
  const { summary, plan: rest } = folder.report();
  assert.deepEqual([summary.applied, summary.notes, rest], [imports, 0, []], stdout);
}

function pinning(manager, name, version) {
  const pins = { [name]: version };
  if (manager === 'pnpm 10') return { pnpm: { overrides: pins } };
  return manager.startsWith('yarn') ? { resolutions: pins } : { overrides: pins };
}

/** Takes the pin on Babel away, and leaves the old version in the lock file. */
function unpinBabel(folder, manager) {
  folder.shell('npm pkg delete overrides resolutions pnpm');
  const edit = (name, change) => folder.write({ [name]: change(folder.read(name)) });
  if (manager === 'pnpm 10') edit('pnpm-lock.yaml', (text) => text.replace(/^overrides:\n.*\n\n/m, ''));
  if (manager === 'bun') edit('bun.lock', (text) => text.replace(/^ {2}"overrides": \{[^}]*\},\n/m, ''));
  if (manager === 'yarn 4')
    edit('yarn.lock', (text) =>
      text.replace(
        '"@babel/core@npm:7.24.0":',
        '"@babel/core@npm:^7.11.6, @babel/core@npm:^7.12.3, @babel/core@npm:^7.23.9":',
      ),
    );
  folder.shell(`${manager.split(' ')[0]} install`);
}

for (const manager of MANAGERS) {
  const UPGRADES = {
    'a single package': [1, { '.': PRETTIER }],
    "a workspace's root": [1, { '.': PRETTIER, a: {} }],
    'a member': [1, { a: PRETTIER, b: {} }],
    'the root and many members': [5, { '.': PRETTIER, a: PRETTIER, b: PRETTIER, c: PRETTIER, d: PRETTIER }],
  };
  for (const [name, [imports, packages]] of Object.entries(UPGRADES)) {
    test(`${manager}: an upgrade in ${name}`, (t) => assertPlanFrees(projectOf(t, manager, packages), imports));
  }

  const oldBabel = pinning(manager, '@babel/core', '7.24.0');
  const UPDATES = { 'a single package': { '.': { ...JEST, ...oldBabel } }, 'a member': { '.': oldBabel, a: JEST } };
  for (const [name, packages] of Object.entries(UPDATES)) {
    test(`${manager}: an update of what a tool depends on, in ${name}`, (t) => {
      const folder = projectOf(t, manager, packages);
      unpinBabel(folder, manager);
      assertPlanFrees(folder, 1);
    });
  }
  const OVERRIDDEN = {
    'an upgrade': { '.': { ...PRETTIER, ...pinning(manager, 'prettier', '2.8.8') } },
    'an update': UPDATES['a single package'],
  };
  for (const [name, packages] of Object.entries(OVERRIDDEN)) {
    test(`${manager}: ${name} under an override, which is removed first`, (t) => {
      const folder = projectOf(t, manager, packages);
      assert.match(folder.cli().stdout, /remove the override of \S+ in package\.json/);
      folder.shell('npm pkg delete overrides resolutions pnpm');
      assertPlanFrees(folder, 1);
    });
  }

  for (const member of ['.', 'web']) {
    test(`${manager}: a tsconfig that SvelteKit generates, in ${member}`, (t) => {
      const tools = {
        '@sveltejs/kit': '^2.20.0',
        '@sveltejs/vite-plugin-svelte': '^5.0.0',
        svelte: '^5.34.0',
        vite: '^6.0.0',
        typescript: '~5.9.0',
      };
      const folder = projectOf(
        t,
        manager,
        { [member]: { devDependencies: tools } },
        {
          [`${member}/svelte.config.js`]: 'export default {};\n',
          [`${member}/tsconfig.json`]: { extends: './.svelte-kit/tsconfig.json' },
          [`${member}/src/a.ts`]: SOURCES.plain,
          [`${member}/src/data.json`]: { name: 'demo' },
        },
      );
      assertPlanFrees(folder, 1);
    });
  }
}

test('npm: a member that only lerna.json lists', (t) => {
  const files = { 'lerna.json': { packages: ['a'] }, 'a/package.json': { name: 'a', type: 'module', ...PRETTIER } };
  const sources = Object.fromEntries(Object.entries(SOURCE).map(([name, content]) => [`a/${name}`, content]));
  assertPlanFrees(projectOf(t, 'npm', { '.': { devDependencies: { ms: '2.1.3' } } }, { ...files, ...sources }), 1);
});

for (const manager of ['npm', 'pnpm 10']) {
  test(`${manager}: three tools in the way, whose checks then pass`, (t) => {
    const manifest = {
      scripts: { test: 'tsc && prettier src/a.ts && tsup src/a.ts --format esm && node dist/a.js' },
      devDependencies: { typescript: '5.2.2', prettier: '2.8.8', tsup: '7.2.0' },
    };
    const options = { module: 'esnext', moduleResolution: 'bundler', resolveJsonModule: true, noEmit: true, types: [] };
    const files = {
      'src/a.js': '',
      'src/a.ts': SOURCES.plain,
      'tsconfig.json': { compilerOptions: options },
      '.gitignore': 'node_modules\ndist\n',
    };
    const folder = projectOf(t, manager, { '.': manifest }, files);
    folder.shell('npm test');
    assertPlanFrees(folder, 1, 3);
    folder.shell('npm test');
  });
}
