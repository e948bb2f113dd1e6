// --verify, with real checkers, many files and slow commands.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { CREATE_REQUIRE, NEW, OLD, project, repository } from '../../support/project.mjs';
import { keeps, many, unchanged, verified, withCommand, WORKING } from '../../support/verify.mjs';

test("ESLint's sort-imports rejects one file of many, which is found in three runs and confirmed in two", () => {
  const sorted = "import { join } from 'node:path';\nimport { name } from './data.json';\nconsole.log(join(name));\n";
  const files = { ...many(20), 'lib/(x) y/sorted.js': sorted.replace('./', '../../') };
  const config = "export default [{ rules: { 'sort-imports': 'error' } }];";
  const folder = withCommand(project({ ...files, 'eslint.config.js': config }), 'eslint', 'eslint/bin/eslint.js');
  // This ESLint cannot parse `assert`, so the other files start with no attribute.
  folder.write(Object.fromEntries(Object.keys(many(20)).map((name) => [name, "import './data.json';\n"])));
  fs.chmodSync(folder.path('lib/(x) y/sorted.js'), 0o751);

  const { status, stderr, outcomes, restored, report } = verified(folder, 'eslint .');
  assert.deepEqual([status, outcomes, restored], [1, [true, false, true, false, true], ['lib/(x) y/sorted.js']]);
  assert.deepEqual([unchanged(folder, files), fs.statSync(folder.path(restored[0])).mode & 0o777], [restored, 0o751]);
  assert.match(stderr, /\| .*sort-imports/);
  const { changed, findings } = report.files.at(-1);
  assert.deepEqual(
    [changed, findings[0].applied, report.summary.changed, report.summary.applied],
    [false, false, 20, 20],
  );

  const [comment] = /\/\/ import-attributes-[^`]*/.exec(report.advice.join('\n'));
  assert.equal(folder.write({ [restored[0]]: `${comment}\n${files[restored[0]]}` }).cli(['--check']).status, 0);
});

test('tsc rejects an unsafe fix in a file that only uses it', () => {
  const files = {
    'mode.ts': `${CREATE_REQUIRE}export const data = require('./data.json');\n`,
    'other.ts': NEW.replace(" with { type: 'json' }", '') + 'export const { name } = data;\n',
  };
  const compilerOptions = {
    module: 'esnext',
    moduleResolution: 'bundler',
    resolveJsonModule: true,
    noEmit: true,
    types: [],
    lib: ['es5'],
  };
  const folder = project({
    ...files,
    'use.ts': "import { data } from './mode';\nexport const port: number = data.missing;\n",
    'node.d.ts': "declare module 'node:module' { const createRequire: any }\ninterface ImportMeta { url: string }\n",
    'tsconfig.json': { compilerOptions },
  });
  const { restored, output } = verified(withCommand(folder, 'tsc', 'typescript/bin/tsc'), 'tsc', ['--unsafe']);
  assert.deepEqual([restored, unchanged(folder, files)], [['mode.ts'], ['mode.ts']]);
  assert.match(output, /use\.ts.*TS2339/);
});

for (const guilty of ['f100.js', 'f333.js', 'f599.js']) {
  test(`${guilty} is found among 500 files, though the output names none`, () => {
    const folder = project(many(500));
    const { restored, atFault } = verified(folder, keeps(guilty));
    assert.deepEqual([restored, atFault, unchanged(folder, many(500))], [[guilty], [guilty], [guilty]]);
  });
}

test('a command can print 100 MB', () => {
  const command = `yes 'a line of output' | head -c 100000000; echo; echo the end; ${keeps('f101.js')}`;
  const { stderr, restored } = verified(project(many(2)), command, [], {
    env: { NODE_OPTIONS: '--max-old-space-size=64' },
  });
  assert.deepEqual(restored, ['f101.js']);
  assert.ok(stderr.length < 5000 && stderr.includes('| the end'), stderr);
});

test('a server that the command leaves running does not hold the run up', () => {
  const folder = project({ 'a.js': OLD });
  assert.equal(verified(folder, 'sleep 600 & echo $! >> pids').result, 'passed');
  for (const pid of folder.read('pids').trim().split('\n')) process.kill(Number(pid));
});

test('a type that changes is settled by tsc, and not by a check that does not run it', () => {
  const reading = (key) =>
    `${CREATE_REQUIRE}const data = require('./list.json');\nexport const value: number = data.${key};\n`;
  const files = { 'fits.ts': reading('length'), 'breaks.ts': reading('missing') };
  const compilerOptions = { module: 'nodenext', resolveJsonModule: true, noEmit: true, types: [], lib: ['es5'] };
  const scripts = { typecheck: 'tsc', test: 'node -e 0' };
  const folder = repository({
    ...files,
    'package.json': { type: 'module', scripts, devDependencies: { typescript: '5.9.3' } },
    'list.json': [1],
    'node.d.ts': "declare module 'node:module' { const createRequire: any }\ninterface ImportMeta { url: string }\n",
    'tsconfig.json': { compilerOptions },
  });
  withCommand(folder, 'tsc', 'typescript/bin/tsc');
  assert.equal(verified(folder, 'npm test').result, 'skipped');
  const { status, refused } = verified(folder, 'npm run typecheck');
  assert.deepEqual([status, refused, unchanged(folder, files)], [0, ['breaks.ts'], ['breaks.ts']]);
});

for (const [ecmaVersion, isKept] of [
  ['latest', true],
  [2022, false],
]) {
  test(`ESLint settles an unknown preset that sets ecmaVersion to ${ecmaVersion}`, () => {
    const devDependencies = { eslint: '9.39.5', 'eslint-config-house': '1.0.0' };
    const folder = repository({
      'f100.js': WORKING,
      'package.json': { type: 'module', scripts: { lint: 'eslint f100.js' }, devDependencies },
      'eslint.config.js': "import house from 'eslint-config-house';\nexport default house;\n",
      'node_modules/eslint-config-house/package.json': { name: 'eslint-config-house', version: '1.0.0' },
      'node_modules/eslint-config-house/index.js': `module.exports = ${JSON.stringify([{ languageOptions: { ecmaVersion } }])};`,
    });
    withCommand(folder, 'eslint', 'eslint/bin/eslint.js');
    assert.match(folder.cli().stdout, / --verify\n/);
    assert.deepEqual([folder.cli(['--verify']).status, folder.read('f100.js') !== WORKING], [0, isKept]);
  });
}
