// Real installs from the registry. The commands that the report prints are run as printed.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { NODE_22 } from '../support/hosts.mjs';
import { Folder } from '../support/project.mjs';

const YAHOO = { 'yahoo-finance2': '2.12.4' };
const PARSER = { '@actions/workflow-parser': '0.3.61' };

const managers = new Folder({ 'package.json': {} });
const registry = managers.succeed('npm', ['config', 'get', 'registry']).trim();

const PROGRAMS = {
  'pnpm 9': ['pnpm@9', 'bin/pnpm.cjs'],
  'pnpm 10': ['pnpm@10', 'bin/pnpm.cjs'],
  'yarn 1': ['yarn@1', 'bin/yarn.js'],
  'yarn 4': ['@yarnpkg/cli-dist@4', 'bin/yarn.js'],
};

/** An environment with that package manager on PATH, in which no install script runs. */
function environmentOf(manager) {
  const bin = managers.path(manager.replace(' ', '-'));
  if (PROGRAMS[manager] && !fs.existsSync(bin)) {
    const [specifier, script] = PROGRAMS[manager];
    managers.succeed('npm', ['install', '--ignore-scripts', '--prefix', bin, `manager@npm:${specifier}`]);
    fs.symlinkSync(path.join(bin, 'node_modules/manager', script), path.join(bin, manager.split(' ')[0]));
  }
  const berry = {
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
    YARN_ENABLE_SCRIPTS: 'false',
    YARN_ENABLE_TELEMETRY: 'false',
    YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
  };
  return {
    PATH: `${bin}${path.delimiter}${process.env.PATH}`,
    CI: '',
    npm_config_registry: registry,
    npm_config_ignore_scripts: 'true',
    npm_config_audit: 'false',
    ...(manager === 'yarn 1' && { YARN_REGISTRY: registry, YARN_IGNORE_SCRIPTS: 'true' }),
    ...(manager === 'yarn 4' && berry),
  };
}

function installed(manager, manifest, files = {}) {
  const app = new Folder({ 'package.json': { name: 'app', private: true, ...manifest }, ...files });
  const env = environmentOf(manager);
  const shell = (script, cwd) => app.succeed('sh', ['-ec', script], { env, cwd });
  const install = () => shell(`${manager.split(' ')[0]} install`);
  install();
  const reinstall = () => {
    shell('find . -name node_modules -prune -exec rm -rf {} +');
    install();
    // Install scripts are off, so the project's own is run by hand.
    shell('npm run postinstall --if-present');
  };
  return { app, shell, reinstall };
}

const commandsIn = (screen) => screen.match(/^ {6}\S.*/gm).join('\n');

/** Shows that the import fails, follows the report, installs afresh, and shows that it works. */
function heals({ app, shell, reinstall }, name, cwd = '.') {
  const load = () => app.run(NODE_22, ['--input-type=module', '-e', `import '${name}'`], { cwd });
  assert.match(load().stderr, /Unexpected identifier 'assert'|ERR_IMPORT_ATTRIBUTE_MISSING/);
  const { status, stdout } = app.cli(['--doctor'], { cwd });
  assert.equal(status, 1, stdout);
  shell(commandsIn(stdout), cwd);
  reinstall();
  assert.equal(load().status, 0, load().stderr);
  const after = app.cli(['--doctor']);
  assert.equal(after.status, 0, after.output);
  assert.match(after.stdout, /No import fails/);
  return stdout;
}

const WORKSPACES = { workspaces: ['packages/*'] };
const member = (name, dependencies) => ({
  [`packages/${name}/package.json`]: { name: `@app/${name}`, version: '1.0.0', dependencies },
});

test('npm: a direct dependency', () => {
  const place = installed('npm', { dependencies: YAHOO });
  const screen = heals(place, 'yahoo-finance2');
  assert.match(place.shell('npm ci --omit=dev && npm run postinstall'), /yahoo-finance2@2\.12\.4/);
  assert.match(screen, /yahoo-finance2@2\.12\.4, a direct dependency\n.*getCrumb\.js:3 /);
});

test('npm: a nested copy, and a postinstall script that is already there', () => {
  const dependencies = { 'yahoo-finance2': '2.13.3', wrapper: 'file:wrapper-1.0.0.tgz' };
  const wrapper = new Folder({
    'package.json': { name: 'wrapper', version: '1.0.0', type: 'module', dependencies: YAHOO },
    'index.js': "import 'yahoo-finance2';\n",
  });
  wrapper.succeed('npm', ['pack']);
  const tarball = { 'wrapper-1.0.0.tgz': fs.readFileSync(wrapper.path('wrapper-1.0.0.tgz')) };
  const project = installed('npm', { dependencies, scripts: { postinstall: "echo 'kept' > mark" } }, tarball);
  assert.match(heals(project, 'wrapper'), /yahoo-finance2@2\.12\.4, brought by wrapper/);
  assert.equal(project.app.read('mark'), 'kept\n');
});

for (const manager of ['npm', 'yarn 1']) {
  test(`${manager}: a copy inside a workspace, and one at the root`, () => {
    const manifest = { ...WORKSPACES, dependencies: { 'yahoo-finance2': '2.13.3' } };
    const project = installed(manager, manifest, member('quotes', { ...YAHOO, ...PARSER }));
    assert.ok(fs.existsSync(project.app.path('packages/quotes/node_modules/yahoo-finance2')));
    heals(project, 'yahoo-finance2', 'packages/quotes');
  });
}

test('pnpm 10: a JSON import with no attribute', () => {
  heals(installed('pnpm 10', { dependencies: PARSER }), '@actions/workflow-parser');
});

test('pnpm 9: two packages in a workspace', () => {
  const files = { 'pnpm-workspace.yaml': "packages: ['packages/*']\n", ...member('quotes', { ...YAHOO, ...PARSER }) };
  heals(installed('pnpm 9', {}, files), '@actions/workflow-parser', 'packages/quotes');
});

for (const linker of ['node-modules', 'pnpm']) {
  test(`yarn 4: the ${linker} linker`, () => {
    const files = { '.yarnrc.yml': `nodeLinker: ${linker}\n`, 'yarn.lock': '' };
    heals(installed('yarn 4', { dependencies: { ...YAHOO, ...PARSER } }, files), 'yahoo-finance2');
  });
}

test("yarn 4: Plug'n'Play is not called healthy, and the advice lets it look", () => {
  const { app, shell } = installed('yarn 4', { dependencies: YAHOO }, { 'yarn.lock': '' });
  const { stdout } = app.cli(['--doctor']);
  assert.match(stdout, /Could not look: Plug'n'Play/);
  assert.doesNotMatch(stdout, /No import fails/);
  shell(/yarn config .*/.exec(stdout)[0]);
  assert.equal(app.report(['--doctor']).dependencies.failing[0].name, 'yahoo-finance2');
});

test('an install whose packages only ship configs and bundler builds with JSON imports is healthy', () => {
  const dependencies = { deepmerge: '4.3.1', axios: '1.7.9', '@aws-sdk/client-s3': '3.700.0' };
  const { status, stdout } = installed('npm', { dependencies }).app.cli(['--doctor']);
  assert.equal(status, 0, stdout);
  assert.match(stdout, /None of \d{2,} installed packages fails/);
  assert.ok(stdout.split('\n').length < 10, stdout);
});
