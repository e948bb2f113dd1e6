// Real installs from the registry. The commands that the report prints are run as printed.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { commandsIn } from '../support/doctor.mjs';
import { NODE_22 } from '../support/hosts.mjs';
import { environmentOf } from '../support/managers.mjs';
import { Folder, OLD } from '../support/project.mjs';

const YAHOO = { 'yahoo-finance2': '2.12.4' };

function installed(manager, manifest, files = {}, root = '.') {
  const app = new Folder({
    ...(root === '.' && { 'package.json': { name: 'app', private: true, ...manifest } }),
    ...files,
  });
  const env = { ...environmentOf(manager), npm_config_prefer_offline: 'true' };
  const shell = (script, cwd) => app.succeed('sh', ['-ec', script], { env, cwd });
  const install = () => shell(`${manager.split(' ')[0]} install`, root);
  install();
  const reinstall = () => {
    shell('find . -name node_modules -prune -exec rm -rf {} +');
    install();
    // Install scripts are off, so the project's own is run by hand.
    shell('npm run postinstall --if-present');
  };
  const load = (name, cwd) => app.run(NODE_22, ['--input-type=module', '-e', `import '${name}'`], { cwd });
  return { app, shell, reinstall, load };
}

/** Shows that the import fails, follows the report, installs afresh, and shows that it works. */
function heals({ app, shell, reinstall, load }, name, cwd = '.') {
  assert.match(load(name, cwd).stderr, /Unexpected identifier 'assert'|ERR_IMPORT_ATTRIBUTE_MISSING/);
  const { status, stdout } = app.cli(['--doctor'], { cwd });
  assert.equal(status, 1, stdout);
  shell(commandsIn(stdout), cwd);
  reinstall();
  assert.equal(load(name, cwd).stderr.match(/.*Error.*/)?.[0], undefined, stdout);
  const after = app.cli(['--doctor']);
  assert.equal(after.status, 0, after.output);
  assert.match(after.stdout, /Found no import that fails/);
  return stdout;
}

function wrapperTarball() {
  const wrapper = new Folder({
    'package.json': { name: 'wrapper', version: '1.0.0', type: 'module', dependencies: YAHOO },
    'index.js': "import 'yahoo-finance2';\n",
  });
  wrapper.succeed('npm', ['pack']);
  return { 'wrapper-1.0.0.tgz': fs.readFileSync(wrapper.path('wrapper-1.0.0.tgz')) };
}

const WORKSPACES = { workspaces: ['packages/*'] };
const member = (name, dependencies) => ({
  [`packages/${name}/package.json`]: { name: `@app/${name}`, version: '1.0.0', dependencies },
});

test('npm: a nested copy, and a postinstall script that is already there', () => {
  const dependencies = { 'yahoo-finance2': '2.13.3', wrapper: 'file:wrapper-1.0.0.tgz' };
  const project = installed('npm', { dependencies, scripts: { postinstall: "echo 'kept' > mark" } }, wrapperTarball());
  assert.match(heals(project, 'wrapper'), /yahoo-finance2@2\.12\.4, brought by wrapper/);
  assert.equal(project.app.read('mark'), 'kept\n');
});

test('yarn 1: a copy inside a workspace', () => {
  const manifest = { ...WORKSPACES, dependencies: { 'yahoo-finance2': '2.13.3' } };
  const project = installed('yarn 1', manifest, member('quotes', YAHOO));
  assert.ok(fs.existsSync(project.app.path('packages/quotes/node_modules/yahoo-finance2')));
  heals(project, 'yahoo-finance2', 'packages/quotes');
});

// The newer version works as it is, and has to stay what it is.
const ALIASED = { quotes: 'npm:yahoo-finance2@2.12.4', 'yahoo-finance2': '2.13.3' };
const NODE_MODULES = { '.yarnrc.yml': 'nodeLinker: node-modules\n', 'yarn.lock': '' };
const versionIn = ({ app }, name) => JSON.parse(app.read(`node_modules/${name}/package.json`)).version;

for (const manager of ['pnpm 10', 'yarn 4', 'bun']) {
  test(`${manager}: dependencies under an alias, beside another version`, () => {
    const project = installed(manager, { dependencies: ALIASED }, manager === 'yarn 4' ? NODE_MODULES : {});
    assert.match(heals(project, 'quotes'), /yahoo-finance2@2\.12\.4, a direct dependency, as quotes/);
    assert.equal(versionIn(project, 'yahoo-finance2'), '2.13.3');
  });
}

test('yarn 4: a published package keeps a range that its users can install', () => {
  const project = installed('yarn 4', { private: false, version: '1.0.0', dependencies: YAHOO }, NODE_MODULES);
  heals(project, 'yahoo-finance2');
  assert.deepEqual(JSON.parse(project.app.read('package.json')).dependencies, YAHOO);
});

test("yarn 4: the project's own patch of that package stays", () => {
  const project = installed('yarn 4', { dependencies: YAHOO }, NODE_MODULES);
  const { path: draft } = JSON.parse(project.shell('yarn patch --json yahoo-finance2'));
  fs.appendFileSync(path.join(draft, 'README.md'), 'kept\n');
  project.shell(`yarn patch-commit --save ${draft} && yarn install`);
  heals(project, 'yahoo-finance2');
  assert.match(project.app.read('node_modules/yahoo-finance2/README.md'), /kept\n$/);
});

test("yarn 4: Plug'n'Play", () => {
  const { app, shell } = installed(
    'yarn 4',
    { dependencies: YAHOO },
    { '.yarnrc.yml': 'enableGlobalCache: false', 'yarn.lock': '' },
  );
  const load = `yarn node --input-type=module -e "import 'yahoo-finance2'" 2>&1`;
  assert.match(shell(`${load} || true`), /Unexpected identifier 'assert'|ERR_IMPORT_ATTRIBUTE_MISSING/);
  const { verdict, dependencies: outside } = app.report(['--doctor']);
  assert.equal(verdict, 'incomplete');
  const [doctor] = outside.gapCommands;
  shell(commandsIn(shell(`${doctor} || true`)));
  shell('rm -rf .pnp.* .yarn/install-state.gz && yarn install');
  shell(load);
  assert.match(shell(doctor), /Found no failing package among \d{2,} installed[^]*Found no import that fails/);
  assert.ok(!fs.existsSync(app.path('node_modules')));
});

test("deno: in a repository's subfolder, and without a change to Deno's cache", () => {
  const project = installed('deno', {}, { 'web/package.json': { dependencies: YAHOO } }, 'web');
  project.app.git('init', '--quiet');
  project.shell(commandsIn(project.app.cli(['--doctor'], { cwd: 'web' }).stdout), 'web');
  assert.equal(project.load('yahoo-finance2', 'web').stderr, '');
  project.shell('rm -rf node_modules && deno install && git apply patches/*.patch', 'web');
  assert.equal(project.load('yahoo-finance2', 'web').stderr, '');
  const other = installed('deno', { dependencies: YAHOO });
  assert.match(other.load('yahoo-finance2').stderr, /Unexpected identifier 'assert'/);
});

const GLOBAL_INSTALLS = {
  npm: 'npm install --global --prefix "$PWD/global"',
  'pnpm 10': 'PNPM_HOME="$PWD/global/bin" PATH="$PWD/global/bin:$PATH" pnpm add --global',
};
for (const [manager, install] of Object.entries(GLOBAL_INSTALLS)) {
  test(`${manager}: a global install, by the path of its command`, () => {
    const home = new Folder({
      'elsewhere/notes.txt': '',
      'tool/package.json': { name: 'tool', version: '1.0.0', type: 'module', bin: 'cli.js' },
      'tool/cli.js': `#!/usr/bin/env node\n${OLD}console.log(data);\n`,
      'tool/data.json': '7',
    });
    home.succeed('npm', ['pack'], { cwd: 'tool' });
    const env = environmentOf(manager);
    home.succeed('sh', ['-ec', `${install} "$PWD/tool/tool-1.0.0.tgz"`], { env });
    const command = home.path('global/bin/tool');
    assert.match(home.run(command, [], { env }).stderr, /Unexpected identifier 'assert'/);
    const { stdout } = home.cli(['--doctor', command], { cwd: 'elsewhere' });
    assert.match(stdout, /installed outside any project/);
    home.succeed('sh', ['-ec', commandsIn(stdout)], { env, cwd: 'elsewhere' });
    assert.equal(home.succeed(command, [], { env }), '7\n');
  });
}

test('an install whose packages only ship configs and bundler builds with JSON imports is healthy', () => {
  const dependencies = { deepmerge: '4.3.1', axios: '1.7.9' };
  const { status, stdout } = installed('npm', { dependencies }).app.cli(['--doctor']);
  assert.equal(status, 0, stdout);
  assert.match(stdout, /Found no failing package among \d{2,} installed/);
});
