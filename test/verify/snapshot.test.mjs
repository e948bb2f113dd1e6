// A check can do anything. What it does to uncommitted work is named, and can be undone.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { NEW, OLD, project, repository } from '../support/project.mjs';

const WORK = { 'src/edited.txt': 'edited\n', 'notes/new one.txt': 'untracked\n', 'staged.txt': 'staged\n' };

/** `harm` is the shell script behind `npm test`, which the tool cannot see into. */
function withWork(harm) {
  const folder = repository({
    'package.json': { type: 'module', scripts: { lint: 'node -e 0', test: 'sh < harm' } },
    harm: `echo run >> runs.log\n${harm}\n`,
    '.gitignore': '*.log\n',
    'a.js': OLD,
    'clean.txt': 'clean\n',
    'src/edited.txt': 'committed\n',
  });
  folder.git('add', '.');
  folder.git('commit', '-qm', 'First');
  folder.write(WORK).git('add', 'staged.txt');
  return folder;
}

const gitStateOf = (folder) => [folder.read('.git/index'), folder.git('for-each-ref'), folder.git('stash', 'list')];
const copiesIn = (folder) => fs.readdirSync(folder.path('.git')).filter((name) => name.startsWith('import-attributes'));

function assertRestores(folder, stdout) {
  folder.succeed('sh', ['-ec', stdout.match(/^ {2}(?:mkdir|cp) .*/gm).join('\n')]);
  for (const [name, content] of Object.entries(WORK)) assert.equal(folder.read(name), content);
}

for (const harm of [': > src/edited.txt', 'rm -r notes src', 'git clean -fdq', 'git reset -q --hard']) {
  test(`after \`${harm}\` the check is not run again, and the printed commands bring the work back`, () => {
    const folder = withWork(harm);
    const { status, stdout } = folder.cli(['--verify']);
    assert.deepEqual([status, folder.read('runs.log'), folder.read('a.js')], [1, 'run\n', NEW]);
    assert.match(stdout, /`npm run test` changed or removed uncommitted work/);
    assertRestores(folder, stdout);
  });
}

test('a check that does harm only once the fixes are in is left out from then on', () => {
  const folder = withWork('if grep -q with a.js; then rm staged.txt; fi');
  const { verify } = folder.report(['--verify']);
  assert.deepEqual([verify.command, verify.result, folder.read('runs.log')], ['npm run lint', 'passed', 'run\nrun\n']);
  assert.deepEqual(
    verify.changedByChecks.map(({ check, path }) => [check, path]),
    [['npm run test', 'staged.txt']],
  );
  assertRestores(folder, `  ${verify.changedByChecks[0].restore.join('\n  ')}`);
});

test('with no other check, the work is still reported', () => {
  const folder = withWork('rm staged.txt');
  folder.write({ 'package.json': { type: 'module', scripts: { test: 'sh < harm' } } });
  const { status, stdout } = folder.cli(['--verify']);
  assert.deepEqual([status, folder.read('a.js')], [1, OLD]);
  assertRestores(folder, stdout);
});

test('the edit in a file that is being migrated is work too', () => {
  for (const harm of ['rm -f a.js', 'if grep -q with a.js; then : > a.js; fi']) {
    const folder = withWork(harm).write({ 'a.js': `${OLD}// mine\n` });
    const { status, stdout, output } = folder.cli(['--verify']);
    assert.equal(status, 1, output);
    assert.doesNotMatch(output, /Fixed|Something else/);
    assertRestores(folder, stdout);
    assert.equal(folder.read('a.js'), `${OLD}// mine\n`);
  }
});

test('an edit that git is told to overlook is work too', () => {
  const folder = withWork('rm clean.txt').write({ 'clean.txt': 'mine\n' });
  folder.git('update-index', '--assume-unchanged', 'clean.txt');
  assertRestores(folder, folder.cli(['--verify']).stdout);
  assert.equal(folder.read('clean.txt'), 'mine\n');
});

test('a file that git can bring back is only named, and one that is written as it was is not', () => {
  const folder = withWork('echo built > clean.txt; echo edited > src/edited.txt');
  const before = gitStateOf(folder);
  const { status, stderr } = folder.cli(['--verify']);
  assert.equal(status, 0);
  assert.match(stderr, /`npm run test` changed or removed clean\.txt\n/);
  assert.deepEqual([gitStateOf(folder), copiesIn(folder)], [before, []]);
});

test('Ctrl-C loses neither the copy nor the way back', () => {
  const folder = withWork('');
  const { status, stdout } = folder.cli(['--verify', 'rm -r notes; kill -INT $PPID; sleep 30']);
  assert.equal(status, 130);
  assertRestores(folder, stdout);
});

test('outside git it says first that there is no net', () => {
  assert.match(project({ 'a.js': OLD }).cli(['--verify', 'true']).stderr, /^This folder is not under git/);
});

const IGNORING = { '.gitignore': '*.log\n.env\n.eslintcache\n*.tsbuildinfo\nversion.txt\nnotes.md\ndist\nout/*\n' };

for (const [name, harm] of [
  ['.env', ': > .env'],
  ['.env', 'echo KEY=example > .env'],
  ['only-ignored/.env', 'git clean -fdXq'],
  ['notes.md', 'rm notes.md'],
]) {
  test(`after \`${harm}\` the ignored ${name} comes back, with its mode`, () => {
    const folder = withWork(harm).write({ ...IGNORING, [name]: 'KEY=mine\n' });
    fs.chmodSync(folder.path(name), 0o600);
    const { status, stdout } = folder.cli(['--verify']);
    assert.equal(status, 1);
    assertRestores(folder, stdout);
    assert.deepEqual([folder.read(name), fs.statSync(folder.path(name)).mode & 0o777], ['KEY=mine\n', 0o600]);
  });
}

test('a cache, a log and an ignored folder are not saved, and fail no run', () => {
  const names = ['.eslintcache', 'debug.log', 'tsconfig.tsbuildinfo', 'dist/.env', 'out/main.js'];
  const folder = withWork(`for name in ${names.join(' ')}; do : > $name; done`);
  folder.write({ ...IGNORING, ...Object.fromEntries(names.map((name) => [name, 'old\n'])) });
  const { status, output } = folder.cli(['--verify']);
  assert.deepEqual([status, folder.read('a.js'), copiesIn(folder)], [0, NEW, []]);
  assert.doesNotMatch(output, /changed or removed/);
});

for (const name of ['version.txt', 'next-env.d.ts', 'config.gen.js']) {
  test(`the ignored ${name} is output: rewriting it fails no run, and its old content is kept`, () => {
    const folder = withWork(`echo new > ${name}`).write({ '.git/info/exclude': name, [name]: 'old\n' });
    const { status, stdout } = folder.cli(['--verify']);
    assert.deepEqual([status, folder.read(`.git/${copiesIn(folder)}/${name}`)], [0, 'old\n']);
    assert.ok(stdout.includes(`A check rewrote ${name}`), stdout);
  });
}

test('a tracked folder can have become a file, or a link', () => {
  for (const replace of ['echo mine > src', 'mkdir real; echo mine > real/edited.txt; ln -s real src']) {
    const folder = withWork('');
    folder.succeed('sh', ['-ec', `rm -r src; ${replace}`]);
    const { status, output } = folder.cli(['--verify']);
    assert.deepEqual([status, folder.read('a.js')], [0, NEW], output);
  }
});

test('such a file comes back after a check has made it a folder again', () => {
  const folder = withWork('rm src; git checkout -q src');
  folder.succeed('sh', ['-ec', 'rm -r src; echo mine > src']);
  const { stdout } = folder.cli(['--verify']);
  folder.succeed('sh', ['-ec', stdout.match(/^ {2}(?:mv|cp) .*/gm).join('\n')]);
  assert.equal(folder.read('src'), 'mine\n');
});
