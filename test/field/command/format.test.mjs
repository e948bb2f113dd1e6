// --format, with the real Prettier and Biome.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { HOST_MODULES } from '../../support/hosts.mjs';
import { CLI, NEW, OLD, project, ROOT } from '../../support/project.mjs';

/** The rewrite makes a line that is too long. */
const SOURCE = 'export const aNameThatFillsTheLine = (await import("./data.json")).default;\n';

const FORMATTERS = {
  Prettier: {
    name: 'prettier',
    modules: path.join(ROOT, 'node_modules'),
    config: '.prettierrc',
    check: 'bin/prettier.cjs --check a.js',
  },
  Biome: {
    name: '@biomejs/biome',
    modules: HOST_MODULES,
    config: 'biome.json',
    check: 'bin/biome format a.js',
  },
};

function formatted({ name, modules, config, check }, files, { isInstalled = true } = {}) {
  const manifest = {
    type: 'module',
    scripts: { lint: `node ${modules}/${name}/${check}` },
    devDependencies: { [name]: 'latest' },
  };
  const folder = project({ 'package.json': manifest, [config]: {}, 'a.js': SOURCE, ...files });
  fs.mkdirSync(path.dirname(folder.path(`node_modules/${name}`)), { recursive: true });
  if (isInstalled) fs.symlinkSync(path.join(modules, name), folder.path(`node_modules/${name}`));
  return { folder, isAccepted: () => folder.run('sh', ['-c', manifest.scripts.lint]).status === 0 };
}

for (const [title, formatter] of Object.entries(FORMATTERS)) {
  test(`${title}: without the flag, a run ends with the command`, () => {
    const { folder, isAccepted } = formatted(formatter);
    assert.ok(isAccepted());
    assert.match(folder.cli().stdout, /Next, format the changed files:\n.* --write a\.js\n$/);
    assert.ok(!isAccepted());
  });

  test(`${title}: --format leaves alone a file that was not formatted before`, () => {
    const { folder, isAccepted } = formatted(formatter, { 'b.js': `${SOURCE}let   b\n` });
    const { status, stdout } = folder.cli(['--format']);
    assert.deepEqual([status, isAccepted(), folder.verdicts()], [0, true, []]);
    assert.ok(folder.read('b.js').endsWith('let   b\n'));
    assert.match(stdout, /did not accept b\.js/);
  });

  test(`${title}: --verify with no command formats before it checks`, () => {
    const { folder } = formatted(formatter);
    assert.deepEqual([folder.report(['--verify']).verify.result, folder.verdicts()], ['passed', []]);
  });

  test(`${title}: if it is missing or fails, it is named and the rewrite stays`, () => {
    const missing = formatted(formatter, {}, { isInstalled: false }).folder;
    assert.match(missing.cli(['--format']).stdout, new RegExp(`${title} is not installed`));
    const failing = formatted(formatter, { [formatter.config]: '{ "a": [' }).folder;
    assert.match(failing.cli(['--format']).stdout, new RegExp(`${title} failed on a\\.js`));
    assert.deepEqual([missing.verdicts(), failing.verdicts()], [[], []]);
  });
}

test('any other formatter gets the printed command', () => {
  const folder = project({
    'package.json': { type: 'module', devDependencies: { dprint: '*' } },
    'dprint.json': {},
    'a.js': SOURCE,
  });
  assert.match(folder.cli(['--format']).stdout, /dprint fmt a\.js\n$/);
});

test('Ctrl-C while it formats loses no fix', async () => {
  const hangs = "require('node:fs').writeFileSync('started', '');\nsetTimeout(() => {}, 600000);";
  const { folder } = formatted(FORMATTERS.Prettier, {}, { isInstalled: false });
  folder.write({
    'node_modules/prettier/package.json': { version: '3.6.0', bin: 'a.cjs' },
    'node_modules/prettier/a.cjs': hangs,
  });
  const child = spawn(process.execPath, [CLI, '--format'], { cwd: folder.root, stdio: 'ignore' });
  const exit = once(child, 'exit');
  while (child.exitCode === null && !fs.existsSync(folder.path('started'))) await sleep(20);
  child.kill('SIGINT');
  assert.deepEqual([(await exit)[0], folder.verdicts()], [130, []]);
});

test("a formatter's output that is no code, or has lost its attribute, is not written", () => {
  for (const printed of ['Formatted 1 file (', 'import data from "./data.json";']) {
    const folder = project({
      'package.json': { type: 'module', devDependencies: { prettier: '3.6.0' }, prettier: {} },
      'node_modules/prettier/package.json': { name: 'prettier', version: '3.6.0', bin: 'cli.cjs' },
      'node_modules/prettier/cli.cjs': `const text = require('fs').readFileSync(0, 'utf8'); process.stdout.write(text.includes('with') ? ${JSON.stringify(printed)} : text);`,
      'a.js': OLD,
    });
    assert.match(folder.cli(['--format']).stdout, /lacks an import or an attribute/);
    assert.equal(folder.read('a.js'), NEW);
  }
});

test("the command names the format script's formatter, and only files that it can parse", () => {
  const devDependencies = { '@biomejs/biome': '2.0.0', dprint: '0.50.0' };
  const { stdout } = project({
    'package.json': { type: 'module', scripts: { lint: 'biome lint', format: 'dprint fmt' }, devDependencies },
    'biome.json': {},
    'a.js': OLD,
    'b.svelte': `<script>${OLD}</script>`,
  }).cli();
  assert.match(stdout, /dprint fmt a\.js\n/);
});
