import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { programFor } from '../../support/hosts.mjs';
import { NEW, OLD, project, repository } from '../../support/project.mjs';

const old = (...names) => Object.fromEntries(names.map((name) => [name, OLD]));
const found = (folder, args = [], options) =>
  folder.report(['--check', ...args], options).files.map(({ path }) => path);
const NO_GIT = { env: { PATH: '' } };
const COMMAND = `#!/usr/bin/env node\n${OLD}`;

function committed(files) {
  const folder = repository(files);
  folder.git('add', '--force', '.');
  folder.git('commit', '-qm', 'First');
  return folder;
}

test('a walk takes dot folders, and leaves node_modules, Markdown, links and shebang scripts', () => {
  const folder = repository({
    ...old('.config/a.js', 'node_modules/p/a.js', '.git/a.js'),
    'a.md': `~~~js\n${OLD}~~~\n`,
    tool: `#!/usr/bin/env node\n${OLD}`,
  });
  fs.symlinkSync('node_modules/p', folder.path('linked'));
  fs.symlinkSync('node_modules/p/a.js', folder.path('linked.js'));
  assert.deepEqual(found(folder), ['.config/a.js']);
  assert.deepEqual(found(folder, ['a.md', 'tool', 'data.json', 'node_modules/p']), [
    'a.md',
    'node_modules/p/a.js',
    'tool',
  ]);
  assert.deepEqual(found(folder, ['*.md']), ['a.md']);
});

test('a script with another shebang is passed over', () => {
  const folder = project({ shell: `#!/bin/sh\n${OLD}`, typed: `#!/usr/bin/env -S deno run\n${OLD}let n: number;` });
  assert.deepEqual(found(folder, ['shell', 'typed']), ['typed']);
});

test('a path that exists is no glob, and a file named twice is done once', () => {
  const folder = project(old('app/[id]/(shop)/page.js', 'app/i/shop/page.js', 'é x/a.js'));
  assert.deepEqual(found(folder, ['app/[id]/(shop)/page.js']), ['app/[id]/(shop)/page.js']);
  assert.equal(folder.report(['--check', 'é x/a.js', folder.path('é x/a.js'), './é x', 'é*/*.js']).summary.files, 1);
  assert.deepEqual(found(folder, ['../é x'], { cwd: 'app' }), ['../é x/a.js']);
  assert.deepEqual(found(folder, ['../{app/i,é x}/**/*.js'], { cwd: 'app' }), ['../é x/a.js', 'i/shop/page.js']);
  assert.deepEqual(found(folder, ['app/*', '!**/i']), ['app/[id]/(shop)/page.js']);
});

test('.gitignore is read as git reads it', () => {
  const folder = repository({
    '.gitignore': '# built\r\nbuild/\r\n*.gen.js\r\n!keep.gen.js\r\n/top.js\r\nsrc/deep/**/x[0-9].js\r\n',
    'src/.gitignore': '!build/\nlocal.js\n',
    ...old(
      'top.js',
      'build/a.js',
      'a.gen.js',
      'A.GEN.js',
      'local.js',
      'src/top.js',
      'src/local.js',
      'src/keep.gen.js',
      'src/b.gen.js',
    ),
    ...old('src/build/a.js', 'src/build/c.gen.js', 'src/deep/er/x1.js', 'src/deep/xa.js'),
  });
  const byGit = folder.git('ls-files', '--others', '--exclude-standard', '*.js').trim().split('\n');
  assert.deepEqual(found(folder), byGit);
  assert.deepEqual(found(folder, ['**/*.js']), byGit);
  const inSource = byGit.filter((name) => name.startsWith('src/'));
  assert.deepEqual(found(folder, ['src']), inSource);
  assert.equal(found(folder, [], { cwd: 'src' }).length, inSource.length);
  assert.deepEqual(found(folder, ['build', 'top.js']), ['build/a.js', 'top.js']);
  assert.deepEqual([folder.cli(['--check', '**/local.js']).status, folder.cli(['**/none.js']).status], [1, 2]);
  assert.equal(folder.cli(['**/b.gen.js']).status, 0);
  assert.equal(found(folder, ['--no-gitignore']).length, 13);
});

test('a named folder whose content is ignored is entered, but a list of exceptions still holds', () => {
  assert.deepEqual(found(repository({ '.gitignore': 'dist/*\n', ...old('dist/a.js') }), ['dist']), ['dist/a.js']);
  const folder = repository({ '.gitignore': '*\n!*/\n!*.js\n', ...old('src/a.js', 'src/a.mjs') });
  assert.deepEqual(found(folder, ['src']), ['src/a.js']);
});

test('--ignore covers folders, names at any depth, and named files', () => {
  const folder = project(old('vendor/a.js', 'src/a.min.js', 'src/a.js', 'app/(shop)/a.js'));
  const ignoring = ['--ignore', 'vendor', '--ignore', '*.min.js', '--ignore', './app/(shop)/'];
  assert.deepEqual(found(folder, ignoring), ['src/a.js']);
  assert.deepEqual(found(folder, [...ignoring, 'vendor/a.js']), []);
  assert.deepEqual(found(folder, ['--ignore', '*.min.js', '../src'], { cwd: 'vendor' }), ['../src/a.js']);
});

test("git's other lists of exclusions count, and a tracked file is taken whatever they say", () => {
  const folder = committed({ '.gitignore': '*.gen.js\n', ...old('tracked.gen.js') });
  folder.write({ '.git/info/exclude': 'mine.js\n', 'xdg/git/ignore': 'scratch/\n' });
  folder.write(old('mine.js', 'scratch/a.js', 'new.gen.js', 'new.js'));
  assert.deepEqual(found(folder, [], { env: { XDG_CONFIG_HOME: folder.path('xdg') } }), ['new.js', 'tracked.gen.js']);
});

test('a submodule or a nested repository is taken only when it is named', () => {
  const folder = committed(old('a.js'));
  folder.git('-c', 'protocol.file.allow=always', 'submodule', '--quiet', 'add', committed(old('b.js')).root, 'sub');
  folder.write(old('nested/c.js')).git('init', '--quiet', 'nested');
  for (const options of [{}, NO_GIT]) {
    for (const args of [[], ['--no-gitignore'], ['**/*.js']]) assert.deepEqual(found(folder, args, options), ['a.js']);
    assert.deepEqual(found(folder, ['sub', 'nested'], options), ['nested/c.js', 'sub/b.js']);
  }
});

test('what git tracks but the disk lacks is passed over, and a file in conflict is done once', () => {
  const folder = committed(old('both.js', 'deleted.js', 'linked.js', 'folder.js', 'far/a.js', 'node_modules/p/a.js'));
  folder.git('checkout', '-qb', 'other');
  folder.write({ 'both.js': `${OLD}1;\n` }).git('commit', '-qam', 'One');
  folder.git('checkout', '-q', '-');
  folder.write({ 'both.js': `${OLD}2;\n` }).git('commit', '-qam', 'Two');
  folder.git('sparse-checkout', 'set', 'node_modules');
  assert.equal(folder.run('git', ['merge', 'other']).status, 1);
  for (const name of ['deleted.js', 'linked.js', 'folder.js']) fs.rmSync(folder.path(name));
  fs.symlinkSync('node_modules/p/a.js', folder.path('linked.js'));
  const { summary } = folder.write(old('both.js', 'folder.js/a.js')).report();
  assert.deepEqual([summary.files, summary.changed, summary.failed], [2, 2, 0]);
  assert.equal(folder.read('linked.js'), OLD);
});

test('odd names are taken, with git and without', () => {
  const names = ['-x.js', 'a b/c\nd.js', 'a\tb.js', 'back\\slash.js', 'é "q" [1]*.js'].sort();
  for (const make of [project, repository, committed]) assert.deepEqual(found(make(old(...names))), names);
});

test('without git, or where it refuses, .gitignore still counts from the top', () => {
  const files = {
    '.gitignore': 'dist\n*.gen.js\n',
    'dist/.gitignore': 'cache\n',
    'out/.gitignore': '*\n',
    ...old('s[r]c/a.js', 's[r]c/a.gen.js', 'dist/a.gen.js', 'dist/cache/a.js', 'out/a.js'),
  };
  const broken = repository(files).write({ '.git/index': 'not an index' });
  for (const [folder, options] of [[repository(files)], [project(files)], [repository(files), NO_GIT], [broken]]) {
    assert.deepEqual(found(folder, [], options), ['s[r]c/a.js']);
    assert.deepEqual(found(folder, ['s[r]c', 'dist', 'out'], options), ['dist/a.gen.js', 'out/a.js', 's[r]c/a.js']);
  }
});

test('an ignored folder that is named is entered in full, though git tracks a part of it', () => {
  const folder = committed({ '.gitignore': 'dist\n', ...old('dist/a.js') }).write(old('dist/b.js'));
  assert.deepEqual(found(folder, ['dist']), ['dist/a.js', 'dist/b.js']);
});

test("a hook's variables do not move the listing", () => {
  const folder = committed({ '.gitignore': '/src/local.js\n', ...old('a.js', 'src/b.js') }).write(old('src/local.js'));
  const env = { GIT_DIR: folder.path('.git'), GIT_INDEX_FILE: '.git/index' };
  assert.deepEqual(found(folder, [], { cwd: 'src', env }), ['b.js']);
});

test('a repository takes one git process, and named files none', (t) => {
  const folder = committed(old('a.js', 'src/b.js')).write({
    calls: '',
    'spy/git': `#!/bin/sh\necho "$1" >> "$CALLS"\nexec '${programFor(t, 'git')}' "$@"\n`,
  });
  fs.chmodSync(folder.path('spy/git'), 0o755);
  const env = { PATH: folder.path('spy'), CALLS: folder.path('calls') };
  for (const args of [[], ['a.js', 'src/b.js']]) assert.equal(found(folder, args, { env }).length, 2);
  assert.equal(folder.read('calls'), 'ls-files\n');
});

test('the commands of a package are taken, whatever their extension', () => {
  const folder = repository({
    'package.json': { bin: { one: './bin/one', two: 'bin/two.run', shell: 'bin/shell' } },
    'a/package.json': { bin: 'cli' },
    'b/package.json': { directories: { bin: 'tools' } },
    'bin/shell': `#!/bin/sh\n${OLD}`,
    ...Object.fromEntries(['bin/one', 'bin/two.run', 'bin/x.run', 'a/cli', 'b/tools/t'].map((name) => [name, COMMAND])),
  });
  const commands = ['a/cli', 'b/tools/t', 'bin/one', 'bin/two.run'];
  assert.deepEqual(found(folder), commands);
  assert.deepEqual(found(folder, ['bin']), commands.slice(2));
  folder.git('add', '.');
  assert.deepEqual(found(folder, ['--staged']), commands);
});

test('--staged reads its paths as --check does', () => {
  const folder = repository(old('src/a.js', 'src/legacy/b.js', 'packages/p/c.js', 'd.js'));
  folder.git('add', '.');
  const link = project().path('link');
  fs.symlinkSync(folder.root, link);
  for (const [args, expected] of [
    [['!src', '!d.js'], ['packages/p/c.js']],
    [['src', '!**/legacy'], ['src/a.js']],
    [['./packages/*'], ['packages/p/c.js']],
    [
      [`${link}/d.js`, `${link}/src/*.js`],
      ['d.js', 'src/a.js'],
    ],
    [[`${link}/src`, `!${link}/src/legacy`], ['src/a.js']],
  ]) {
    assert.deepEqual([found(folder, args), found(folder, ['--staged', ...args])], [expected, expected], String(args));
  }
});

function linked(folder, links) {
  for (const [name, target] of Object.entries(links)) {
    fs.mkdirSync(folder.path(`${name}/..`), { recursive: true });
    fs.symlinkSync(folder.path(target), folder.path(name));
  }
  return folder;
}

test('a named node_modules is searched in depth, through the links of pnpm too', () => {
  const [p, q] = ['node_modules/.pnpm/p@1/node_modules/p', 'node_modules/.pnpm/@s+q@1/node_modules/@s/q'];
  const installed = [`${q}/a.js`, `${p}/a.js`, 'node_modules/r/node_modules/s/a.js'];
  const folder = linked(repository({ '.gitignore': 'node_modules\n', ...old(...installed, 'packages/lib/a.js') }), {
    [`${p}/../@s/q`]: q,
    'packages/app/node_modules/p': p,
    'packages/app/node_modules/lib': 'packages/lib',
  });
  assert.deepEqual(found(folder, ['node_modules']), installed);
  assert.deepEqual(found(folder, ['packages/app/node_modules']), installed.slice(0, 2));
  assert.deepEqual(found(folder, ['**/node_modules/s']), installed.slice(2));
  assert.equal(folder.cli(['node_modules/p'], { cwd: 'packages/app' }).status, 0);
  assert.equal(folder.read(`${p}/a.js`), NEW);
});

test('a file in a store that other projects share is checked, but never written', () => {
  const stored = 'store/v10/links/p/1.0.0/hash/node_modules/p';
  const folder = project({ 'app/.git/HEAD': '', 'app/package.json': {}, ...old(`${stored}/a.js`, 'cache/q/a.js') });
  linked(folder, { 'app/node_modules/p': stored, 'app/node_modules/q': 'cache/q' });
  for (const path of ['node_modules', 'node_modules/p', 'node_modules/q/a.js', `../${stored}`]) {
    assert.equal(folder.cli(['--check', path], { cwd: 'app' }).status, 1, path);
    const { status, stderr } = folder.cli([path], { cwd: 'app' });
    assert.match(stderr, /a\.js: was not written: it is in a store that other projects share/);
    assert.deepEqual([status, folder.read(`${stored}/a.js`), folder.read('cache/q/a.js')], [2, OLD, OLD]);
  }
});

test('a tracked folder that has become a file is passed over', () => {
  const folder = committed(old('a.js', 'lib/b.js'));
  folder.write({ 'lib/c.js': OLD }).git('add', '.');
  fs.rmSync(folder.path('lib'), { recursive: true });
  folder.write({ lib: 'text\n' });
  assert.deepEqual([found(folder), found(folder, ['--staged'])], [['a.js'], ['lib/c.js']]);
});
