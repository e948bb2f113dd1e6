import assert from 'node:assert/strict';
import { test } from 'node:test';
import { programFor } from '../support/hosts.mjs';
import { CLI, CREATE_REQUIRE, NAMED, NEW, OLD, project, repository, withTool } from '../support/project.mjs';

test('a run rewrites, says what it did, and exits 0', () => {
  const folder = project({ 'a.js': OLD, 'b.js': NEW });
  const { status, stdout, stderr } = folder.cli();
  assert.deepEqual([status, stderr, folder.read('a.js')], [0, '', NEW]);
  assert.match(stdout, /^Fixed 1 import in 1 file\. Nothing is left in your source\.\n {2}a\.js {2}assert → with\n/);
});

test('--check writes nothing, and names the next command', () => {
  const folder = project({ 'a.js': OLD, 'b.js': "import 'style!css!./a.css';\nexport * from './data.json';\n" });
  const { status, stdout } = folder.cli(['--check']);
  assert.deepEqual([status, folder.read('a.js')], [1, OLD]);
  assert.match(stdout, /3 errors in 2 files\. To fix 2 of them:\n.*cli\.cjs\n/);
});

test('a note fails a check only if it would be rewritten', () => {
  assert.equal(project({ 'a.js': `${CREATE_REQUIRE}require('./data.json');` }).cli(['--check']).status, 1);
  const lazy = project({ 'a.js': `${CREATE_REQUIRE}() => require('./data.json');` });
  assert.deepEqual([lazy.cli(['--check']).status, lazy.cli(['--check', '--unsafe']).status], [0, 1]);
  assert.doesNotMatch(lazy.cli(['--check']).stdout, /a\.js/);
  assert.match(lazy.cli(['--check', '--verbose']).stdout, /\(lazy-load\)\n {2}a\.js:3:7/);
});

test('in a hook, a healthy project gets one line', () => {
  const commonjs = {
    'package.json': {},
    'a.js': "require('./data.json');",
    'b.js': "try { require('./conf') } catch {}",
  };
  const vite = {
    ...withTool('vite', '7.0.0'),
    'a.js': "import './a.css';\nimport raw from './data.json?raw';\nexport default () => import('./data.json');",
  };
  const migrated = project({ 'a.js': OLD + NAMED });
  migrated.cli();
  for (const folder of [project(commonjs), project(vite), migrated]) {
    const { status, output } = folder.cli(['--check'], { env: { PRE_COMMIT: '1' } });
    assert.equal(status, 0);
    assert.match(output, /^Nothing to change in \d files?\.\n$/);
  }
});

test('--only and --skip take one name each', () => {
  const folder = project({ 'a.js': `${OLD}import b from './location.json';\n`, 'b.js': OLD });
  folder.cli(['--only', 'assert-to-with', '--only', 'require-json', 'a.js']);
  assert.equal(folder.read('a.js'), `${NEW}import b from './location.json';\n`);
  assert.equal(folder.cli(['--skip', 'assert-to-with', 'b.js']).status, 0);
  assert.equal(folder.read('b.js'), OLD);
});

for (const [args, says] of [
  [['--chekc'], /chekc/],
  [['--only', 'asert'], /"asert".*assert-to-with/],
  [['--only'], /only/],
  [['--reporter', 'xml'], /xml/],
  [['.', 'nowhere'], /nowhere/],
  [['**/*.nothing'], /\*\.nothing/],
  [['--diff', '--reporter', 'json'], /choose one/],
  [['--stdin-filename', 'a.js', 'a.js'], /neither paths/],
  ...['--check', '--diff', '--staged', '--stdin-filename=a.js'].flatMap((flag) => [
    [['--verify', 'true', flag], /--verify .* does not go with/],
    [['--doctor', flag], /--doctor .* does not go with/],
  ]),
  [['--doctor', '--verify', 'true'], /does not go with --verify/],
  [['--doctor', '--reporter', 'sarif'], /pretty and json/],
  [['--only', 'require-json', '--only'], /--only needs a value/],
  [['--verify', ' '], /one command/],
  [['--verify='], /one command/],
  [['--verify=yes'], /one command/],
  [['--verify', 'npm', 'test'], /in quotes/],
  [['--verify', 'true', '--verify', 'false'], /one command/],
]) {
  test(`${args.join(' ')} exits 2 before anything is written`, () => {
    const folder = project({ 'a.js': OLD });
    const { status, stdout, stderr } = folder.cli(args);
    assert.deepEqual([status, stdout, folder.read('a.js')], [2, '', OLD]);
    assert.match(stderr, says);
  });
}

test('a file that does not parse is named, and the rest go on', () => {
  for (const args of [['--check'], []]) {
    const folder = project({ 'bad.js': `${OLD}function (`, 'good.js': OLD, 'unrelated.js': 'function (' });
    const { status, stdout, stderr } = folder.cli(args);
    assert.deepEqual([status, stderr], [2, 'error bad.js:2:10: does not parse: Unexpected token\n']);
    assert.match(stdout, /good\.js/);
  }
});

test('--help and --version', () => {
  const folder = project();
  const help = folder.cli(['--help']).stdout;
  assert.match(help, /--stdin-filename[^]*loader-prefixes/);
  assert.doesNotMatch(help, /\[(?:boolean|string|array)\]|^.{81}/m);
  assert.match(folder.cli(['--version']).stdout, /^\d+\.\d+\.\d+\n$/);
});

test('--diff passes git apply, whatever the name, line ends or encoding', () => {
  const files = {
    'with space.js': (OLD + NAMED).replaceAll('\n', '\r\n'),
    'é "quoted"\t.js': OLD.trimEnd(),
    'marked.js': `\uFEFF${NAMED.trimEnd()}`,
    'legacy.js': Buffer.from(`// café\n${OLD}`, 'latin1'),
    'wide.js': Buffer.from(`\uFEFF${OLD}`, 'utf16le'),
    'many.js': "import './data.json';\n".repeat(2000).trimEnd(),
  };
  const [patched, rewritten] = [repository(files), repository(files)];
  const { status, stdout } = patched.cli(['--diff'], { encoding: 'buffer' });
  assert.equal(status, 1);
  patched.succeed('git', ['apply'], { input: stdout });
  rewritten.cli();
  for (const name of Object.keys(files))
    assert.equal(patched.git('hash-object', name), rewritten.git('hash-object', name), name);
  assert.deepEqual(patched.verdicts(), []);
});

test('--stdin-filename prints the result, or the input if it cannot', () => {
  const folder = project();
  const run = (input, ...args) => folder.cli(['--stdin-filename', 'not-saved.ts', ...args], { input });
  assert.deepEqual([run(OLD).stdout, run(OLD).status], [NEW, 0]);
  assert.deepEqual([run(`${OLD}(`).stdout, run(`${OLD}(`).status], [`${OLD}(`, 2]);
  assert.equal(run(OLD, '--ignore', '*.ts').stdout, OLD);
  assert.equal(run('').stdout, '');
  assert.match(run(OLD, '--check').stdout, /^ +not-saved\.ts:1:32/m);
});

test('colour and progress appear on a terminal only', (t) => {
  if (!programFor(t, 'script')) return;
  // A clock that runs fast stands in for a long run.
  const folder = project({ 'a.js': OLD, 'clock.txt': 'let now = 0; Date.now = () => (now += 2000);' });
  const command = `'${process.execPath}' --require ./clock.txt '${CLI}' --check`;
  const onTerminal = (line, env) =>
    folder.run('script', ['-qc', line, '/dev/null'], { env: { TERM: 'xterm', ...env } }).stdout;
  assert.match(onTerminal(command), /0 of 1 files/);
  assert.ok(onTerminal(command).includes('\x1b[31merror'));
  assert.ok(!onTerminal(command, { NO_COLOR: '1' }).includes('\x1b[31m'));
  assert.doesNotMatch(onTerminal(`'${process.execPath}' '${CLI}' --check`), /0 of 1/);
  assert.ok(!folder.run('sh', ['-c', command]).output.includes('\x1b'));
});

test('--diff from a subfolder applies there', () => {
  for (const names of [
    ['a.js', 'lib/b.js'],
    ['app/a.js', 'b.js'],
  ]) {
    const folder = repository(Object.fromEntries(names.map((name) => [`app/${name}`, OLD])));
    folder.succeed('git', ['apply'], { cwd: 'app', input: folder.cli(['--diff'], { cwd: 'app' }).stdout });
    assert.deepEqual(
      names.map((name) => folder.read(`app/${name}`)),
      [NEW, NEW],
    );
  }
});

test('a patch that reaches outside the working folder says where it applies', () => {
  const folder = repository({ 'a.js': OLD, 'app/b.js': OLD });
  const { stdout, stderr } = folder.cli(['--diff', '..'], { cwd: 'app' });
  assert.match(stderr, /apply it in the repository's root/);
  folder.succeed('git', ['apply'], { input: stdout });
  assert.deepEqual([folder.read('a.js'), folder.read('app/b.js')], [NEW, NEW]);
});

test('a file whose name starts with a dash is a path', () => {
  const names = ['-x.mjs', '--verify=touch ran.js'];
  const folder = project({ '--check': '', ...Object.fromEntries(names.map((name) => [name, OLD])) });
  for (const args of [names, ['--', ...names]]) {
    const { changed, applied } = folder.report(['--check', ...args]).summary;
    assert.deepEqual([changed, applied], [2, 0]);
  }
});

test('a path that holds no file to check says so', () => {
  const folder = project({ 'a.js': NEW, 'docs/a.txt': '' });
  const says = (...args) => folder.succeed(process.execPath, [CLI, '--check', ...args]);
  assert.equal(says('docs'), 'No file to check in docs.\n');
  assert.equal(says('docs/a.txt'), 'No file to check in docs/a.txt.\n');
  assert.equal(says('docs', 'a.js'), 'Nothing to change in 1 file.\n\nNo file to check in docs.\n');
  assert.equal(says('docs/a.txt', 'a.js'), 'Nothing to change in 1 file.\n');
});

test('a migration that finds nothing mentions --doctor, and checks and hooks do not', () => {
  const folder = project({ 'a.js': NEW });
  assert.match(folder.cli().output, /^Nothing to change in 1 file\.\n[^]* --doctor\n$/);
  const inHook = { env: { GIT_INDEX_FILE: '.git/index' } };
  for (const call of [[['--check']], [['--diff']], [['a.js']], [[], inHook]]) {
    assert.equal(folder.cli(...call).output, 'Nothing to change in 1 file.\n');
  }
});

test('a rewrite in node_modules says that a reinstall undoes it', () => {
  const folder = project({ 'node_modules/p/a.mjs': OLD });
  assert.doesNotMatch(folder.cli(['--check', 'node_modules']).output, /reinstall/);
  assert.match(folder.cli(['node_modules']).output, /A reinstall undoes/);
});

test('the counts of the reasons add up to the notes that stay', () => {
  const lazy = "require('./data.json')";
  const folder = project({
    'a.cjs': `${lazy};\n`.repeat(5),
    'b.js': CREATE_REQUIRE + `() => ${lazy};\n`.repeat(4),
    'c.js': CREATE_REQUIRE + `try { ${lazy}; } catch {}\n`.repeat(3),
    'd.js': `${CREATE_REQUIRE}require('./missing.json');`,
    'e.js': `${CREATE_REQUIRE}require(\`./\${process.env.NAME}.json\`);`,
    'f.js': `${CREATE_REQUIRE}delete require.cache.x;\nexport const data = ${lazy};`,
  });
  const counts = folder.cli(['--check']).stdout.matchAll(/^ +(?:and )?(\d+) /gm);
  const counted = [...counts].reduce((sum, [, number]) => sum + Number(number), 0);
  assert.equal(counted, folder.verdicts().filter((verdict) => /^note (?!safe)/.test(verdict)).length);
});

test('--fail-on error fails a check only for code that fails, under every reporter', () => {
  const working = repository({ 'a.js': `${CREATE_REQUIRE}require('./data.json');` });
  const failing = repository({ 'a.js': `${CREATE_REQUIRE}require('./data.json');`, 'b.js': OLD });
  for (const folder of [working, failing]) folder.git('add', '.');
  const modes = [
    ['--diff'],
    ['--staged'],
    ...['pretty', 'json', 'github', 'sarif'].map((name) => ['--check', '--reporter', name]),
  ];
  for (const mode of modes) {
    const statuses = [working, failing].map((folder) => folder.cli([...mode, '--fail-on', 'error']).status);
    assert.deepEqual(statuses, [0, 1], mode.join(' '));
  }
  assert.equal(
    working.cli(['--check', '--fail-on=error']).stdout,
    'No error in 1 file.\n\n1 working import could be rewritten, which does not fail this check.\n',
  );
});

test('the setting failOn belongs to its package, the flag wins, and any other level is wrong usage', () => {
  const folder = project({
    'app/package.json': { type: 'module', 'import-attributes-codemod': { failOn: 'error' } },
    'app/a.js': `${CREATE_REQUIRE}require('../data.json');`,
  });
  const statusOf = (...args) => folder.cli(['--check', ...args]).status;
  assert.deepEqual(
    [statusOf(), statusOf('--fail-on', 'fix'), statusOf('--fail-on', 'warning'), statusOf('--fail-on')],
    [0, 1, 2, 2],
  );
  folder.write({ 'app/package.json': { 'import-attributes-codemod': { failOn: 'never' } } });
  assert.match(folder.cli(['--check']).stderr, /app\/package\.json.*"failOn" must be one of fix, error/);
});

test('a shortened diff line still shows what changed', () => {
  const lines = project({
    'a.js': `export const all = [${"'filler', ".repeat(30)}await import('./data.json', { /* ${'why '.repeat(40)}*/ assert: { type: 'json' } })];\n`,
  })
    .cli(['--check', '--only', 'assert-to-with'])
    .stdout.split('\n');
  assert.match(
    lines.find((line) => line.startsWith('  - ')),
    /assert: /,
  );
  assert.match(
    lines.find((line) => line.startsWith('  + ')),
    /with: /,
  );
});
