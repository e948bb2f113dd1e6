// --verify with no command, and what it makes of a command that cannot be trusted.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { programFor } from '../support/hosts.mjs';
import { CLI, NEW, OLD, project } from '../support/project.mjs';
import { SOURCES } from '../support/toolchain.mjs';

const require = createRequire(import.meta.url);
const { Project } = require('../../lib/project/project.ts');
const { findChecks } = require('../../lib/verify/checks.ts');

const withScripts = (scripts, files) => project({ 'package.json': { type: 'module', scripts }, 'a.js': OLD, ...files });

function takenIn(folder, changed = 'a.js') {
  const start = process.cwd();
  process.chdir(folder.root);
  try {
    return findChecks(new Project(), [folder.path(changed)]).taken.map((words) => words.join(' '));
  } finally {
    process.chdir(start);
  }
}

const TAKEN = {
  'each kind': [
    { test: 'jest', lint: 'eslint .', typecheck: 'tsc', build: 'vite build', dev: 'vite' },
    'typecheck lint build test',
  ],
  'a script that another runs': [{ test: 'npm run lint && jest', lint: 'eslint .' }, 'test'],
  'one that fixes': [{ lint: 'eslint --fix .', test: 'jest' }, 'test'],
  'one that calls a script that fixes': [
    { lint: 'run-s lint:*', 'lint:a': 'prettier -w .', 'lint:b': 'eslint .' },
    'lint:b',
  ],
  "one that calls scripts by pnpm's pattern": [
    { build: 'pnpm run /^build:.*/', 'build:a': 'tsc', lint: 'pnpm run "/^(a|b)$/"', a: 'eslint', b: 'eslint --fix' },
    'build',
  ],
  'a pattern that is no regular expression': [{ build: 'pnpm run "/^build:(/"', 'build:a': 'tsc' }, ''],
  'one that calls it through Node': [{ lint: 'node --run=fix', test: 'node --run fix', fix: 'eslint --fix' }, ''],
  'one that watches': [{ test: 'jest --watch', 'test:ci': 'jest' }, 'test:ci'],
  'a pre script that links': [{ pretest: 'npm link', test: 'jest' }, ''],
  'a post script that deploys': [{ build: 'tsc', postbuild: 'gh-pages -d dist' }, ''],
  'a build with a step of its own': [{ build: 'node migrate.js && next build' }, ''],
  'one that redirects into a file': [{ types: 'generate > src/db.ts', lint: 'eslint . 2>&1 >/dev/null' }, 'lint'],
  'a group that redirects into a file': [{ types: '(tsc; echo) >> log.txt' }, ''],
  "Vue CLI's lint, which fixes unless it is told not to": [
    { lint: 'vue-cli-service lint', 'lint:ci': 'vue-cli-service lint --no-fix' },
    'lint:ci',
  ],
  'runners that update snapshots': [{ test: 'ava -u', 'test:ci': 'playwright test -u' }, ''],
  'short flags in one word': [{ check: 'prettier -lw .' }, ''],
  'one that opens a window': [{ test: 'cypress open' }, ''],
  "npm-run-all's `*`, which stops at a colon": [
    { test: 'npm-run-all lint:* && jest', 'lint:a': 'eslint .', 'lint:a:fix': 'eslint --fix .' },
    'test',
  ],
  "npm-run-all's `**`, which does not": [{ test: 'npm-run-all "lint:**"', 'lint:a:fix': 'eslint --fix .' }, ''],
  "npm's placeholder": [{ test: 'echo "Error: no test specified" && exit 1' }, ''],
};

for (const [name, [scripts, expected]] of Object.entries(TAKEN)) {
  test(`finding checks: ${name}`, () => {
    assert.equal(takenIn(withScripts(scripts)).join(' ').replaceAll('npm run ', ''), expected);
  });
}

test('a build may clear and fill only what git ignores', () => {
  const scripts = { build: 'rm -rf dist && tsc && cp index.d.ts dist' };
  const takenWith = (ignored) => takenIn(withScripts(scripts, { '.gitignore': ignored }));
  assert.deepEqual([takenWith('dist'), takenWith('')], [['npm run build'], []]);
});

test("a workspace is checked by its root's scripts, and by those of the members that change", () => {
  const member = { type: 'module', scripts: { test: 'jest' } };
  const files = { 'pnpm-workspace.yaml': 'packages: [a, b]', 'a/package.json': member, 'b/package.json': member };
  assert.deepEqual(takenIn(withScripts({ lint: 'eslint .' }, files), 'a/a.js'), [
    'pnpm run lint',
    'pnpm --dir a run test',
  ]);
  assert.deepEqual(takenIn(withScripts({}, files), 'a/a.js'), ['pnpm --dir a run test']);
});

test('it lists the checks, runs them under CI, and leaves out one that fails anyway', () => {
  const folder = withScripts({ test: 'test "$CI" = true', lint: 'echo 3 problems; exit 1 && eslint' });
  const { status, stdout, stderr } = folder.cli(['--verify', '--reporter', 'json'], { env: { CI: '' } });
  const { command, result, failingChecks } = JSON.parse(stdout).verify;
  assert.deepEqual([status, command, result, failingChecks], [0, 'npm run test', 'passed', ['npm run lint']]);
  assert.match(stderr, /npm run lint\n {2}npm run test\n/);
  assert.match(stderr, /`npm run lint` already fails:[^]*\| 3 problems/);
  assert.equal(folder.read('a.js'), NEW);
});

test('it says that a check fails before it says what was fixed', () => {
  assert.match(
    withScripts({ test: 'node a.js; :', lint: 'false' }).cli(['--verify']).stdout,
    /^`npm run lint` already fails[^]*Fixed 1/,
  );
  assert.match(withScripts({}).cli(['--verify', 'false']).stdout, /^`false` already fails[^]*Fixed 1/);
});

test('with no check to take, it exits 2 before anything is written', () => {
  for (const scripts of [{}, { lint: 'eslint --fix' }, { test: 'false' }]) {
    const folder = withScripts(scripts);
    assert.deepEqual([folder.cli(['--verify']).status, folder.read('a.js')], [2, OLD]);
  }
});

test('on a terminal it asks first', (t) => {
  if (!programFor(t, 'script')) return;
  for (const [input, content] of [
    ['n\n', OLD],
    ['y\n', NEW],
  ]) {
    const folder = withScripts({ test: 'touch ran' });
    folder.run('script', ['-qc', `'${process.execPath}' '${CLI}' --verify`, '/dev/null'], { input });
    assert.deepEqual([folder.read('a.js'), fs.existsSync(folder.path('ran'))], [content, content === NEW]);
  }
});

const COUNT = 'echo >> runs; n=$(wc -l < runs)';

test('a command that fails once blames no fix', () => {
  const folder = project({ 'a.js': SOURCES.required });
  const { result, atFault } = folder.report(['--verify', `${COUNT}; test $n != 2`]).verify;
  assert.deepEqual([result, atFault, folder.verdicts()], ['passed', [], []]);
});

test('a command that stops passing on the untouched project is unreliable', () => {
  const folder = project({ 'a.js': SOURCES.required, 'b.js': SOURCES.required });
  const { verify, advice } = folder.report(['--verify', `${COUNT}; test $n = 1`]);
  assert.deepEqual([verify.result, verify.unreliable, verify.atFault], ['unproved', true, []]);
  assert.match(advice.join(), /is unreliable/);
});

test('a check that fails already gives way to the checks that it calls', () => {
  const scripts = { test: 'npm run lint && false', lint: 'grep -q createRequire a.js' };
  const folder = withScripts(scripts, { 'a.js': SOURCES.required });
  const { command, atFault } = folder.report(['--verify']).verify;
  assert.deepEqual([command, atFault, folder.read('a.js')], ['npm run lint', ['a.js'], SOURCES.required]);
});
