// Which files are taken, and how they are decoded.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import iconv from 'iconv-lite';
import { NAMED, NEW, OLD, project, repository } from './support/project.mjs';

const old = (...names) => Object.fromEntries(names.map((name) => [name, OLD]));
const found = (folder, args = [], options) =>
  folder.report(['--check', ...args], options).files.map(({ path }) => path);

const ENCODINGS = {
  'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}// 🎉\n`),
  'UTF-16LE': (text) => iconv.encode(`${text}// 🎉 é\n`, 'utf16-le', { addBOM: true }),
  'UTF-16BE': (text) => iconv.encode(`${text}// 🎉 é\n`, 'utf16-be', { addBOM: true }),
  'Windows-1252': (text) => iconv.encode(`// “café” €\n${text}const été = \`é\`;\n`, 'windows-1252'),
  'bytes that no code page has': (text) => Buffer.from(`// \x81\x8d\xff\n${text}`, 'latin1'),
  'Shift_JIS with a backslash for a second byte': (text) =>
    iconv.encode(`const 表 = '表';\n${text}// ソース\n`, 'shift_jis'),
  'a zero byte in a string': (text) => Buffer.from(`${text}'\0';\n`),
  'old Mac line ends': (text) => Buffer.from(text.replaceAll('\n', '\r')),
};
const DESTRUCTURED = `${NEW}\nconst { name } = data;\n\nconsole.log(name);\n`;

for (const [name, encode] of Object.entries(ENCODINGS)) {
  test(`${name}: every byte outside the edit stays`, () => {
    const folder = project({ 'a.js': encode(OLD), 'b.js': encode(NAMED) });
    assert.equal(folder.cli().status, 0);
    assert.deepEqual(fs.readFileSync(folder.path('a.js')), encode(NEW));
    if (!name.startsWith('Shift_JIS')) assert.deepEqual(fs.readFileSync(folder.path('b.js')), encode(DESTRUCTURED));
  });
}

test('mixed line ends stay, and new lines follow their neighbour', () => {
  const folder = project({ 'a.js': "// one\nimport { name } from './data.json';\r\nname;\n" });
  folder.cli();
  assert.equal(folder.read('a.js'), `// one\n${NEW.trimEnd()}\r\n\r\nconst { name } = data;\r\n\r\nname;\n`);
});

test('a column counts from after the byte-order mark', () => {
  assert.equal(project({ 'a.js': `\uFEFF${OLD}` }).report().files[0].findings[0].column, 32);
});

test('a binary file is passed over', () => {
  const clip = Buffer.concat([Buffer.from([0x47, 0x40, 0, 0x10, 0xff]), Buffer.from(OLD), Buffer.alloc(400_000, 0xfe)]);
  assert.deepEqual(found(project({ 'clip.ts': clip })), []);
});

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
