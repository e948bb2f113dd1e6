// How files are decoded.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { NAMED, NEW, OLD, project } from '../../support/project.mjs';

const found = (folder, args = [], options) =>
  folder.report(['--check', ...args], options).files.map(({ path }) => path);

const ENCODINGS = {
  'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}// 🎉\n`),
  'UTF-16LE': (text) => Buffer.from(`\uFEFF${text}// 🎉 é\n`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\uFEFF${text}// 🎉 é\n`, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(`// \x93café\x94 \x80\n${text}const été = \`é\`;\n`, 'latin1'),
  'bytes that no code page has': (text) => Buffer.from(`// \x81\x8d\xff\n${text}`, 'latin1'),
  'damaged UTF-8 with a mark': (text) => Buffer.from(`\xef\xbb\xbf${text}// \xc3\n`, 'latin1'),
  'a zero byte in a string': (text) => Buffer.from(`${text}'\0';\n`),
  'old Mac line ends': (text) => Buffer.from(text.replaceAll('\n', '\r')),
};
const DESTRUCTURED = `${NEW}\nconst { name } = data;\n\nconsole.log(name);\n`;

for (const [name, encode] of Object.entries(ENCODINGS)) {
  test(`${name}: every byte outside the edit stays`, () => {
    const folder = project({ 'a.js': encode(OLD), 'b.js': encode(NAMED) });
    assert.equal(folder.cli().status, 0);
    assert.deepEqual(fs.readFileSync(folder.path('a.js')), encode(NEW));
    assert.deepEqual(fs.readFileSync(folder.path('b.js')), encode(DESTRUCTURED));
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

test('Shift_JIS whose second byte is a backslash does not parse, and is named and left', () => {
  const bytes = Buffer.from(`${OLD}const table = '\x95\x5c';\n`, 'latin1');
  const folder = project({ 'a.js': bytes });
  const { status, stderr } = folder.cli();
  assert.match(stderr, /^error a\.js:2:\d+: does not parse/);
  assert.deepEqual([status, fs.readFileSync(folder.path('a.js'))], [2, bytes]);
});
