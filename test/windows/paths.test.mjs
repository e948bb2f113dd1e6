// The logic for Windows, run on any system, and then the command where the system is Windows.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { posix, win32 } from 'node:path';
import { test } from 'node:test';
import { NEW, OLD, project } from '../support/project.mjs';

const require = createRequire(import.meta.url);
const { causeOf } = require('../../lib/system-error.ts');
const { globMatcher } = require('../../lib/project/ignore-globs.ts');
const { onDrive } = require('../../lib/project/real-path.ts');

test('a glob can part its folders with backslashes', () => {
  for (const glob of ['src\\legacy', '.\\src\\legacy\\', 'src\\*\\*.js', 'src/legacy', 'c:\\app\\src\\legacy']) {
    const matches = globMatcher([glob], 'C:\\app', win32);
    const files = ['C:\\app\\src\\legacy\\a.js', 'C:\\app\\src\\a.js', 'C:\\app\\lib\\src\\legacy\\a.js'];
    assert.deepEqual(files.map(matches), [true, false, false], glob);
  }
  assert.equal(globMatcher(['src', '!src\\new'], 'C:\\app', win32)('C:\\app\\src\\new\\a.js'), false);
});

test('the case of a glob matters everywhere but on Windows', () => {
  for (const glob of ['legacy', 'SRC/legacy', 'src/*/*.JS', '/app/src/legacy']) {
    assert.equal(globMatcher([glob], '/app', posix)('/app/src/Legacy/a.js'), false, glob);
  }
  for (const glob of ['legacy', 'SRC/legacy', 'src\\*\\*.JS', 'C:\\APP\\src\\legacy']) {
    assert.equal(globMatcher([glob], 'C:\\app', win32)('C:\\app\\src\\Legacy\\a.js'), true, glob);
  }
  assert.equal(globMatcher(['src', '!SRC/new'], 'C:\\app', win32)('C:\\app\\src\\New\\a.js'), false);
});

test('a real path stays on the mapped drive that the run is on', () => {
  const mapped = { root: 'Z:\\', target: '\\\\server\\share\\team' };
  assert.equal(onDrive('\\\\server\\share\\team\\app\\a.js', mapped, win32), 'Z:\\app\\a.js');
  for (const elsewhere of ['\\\\server\\share\\teams\\a.js', 'C:\\app\\a.js']) {
    assert.equal(onDrive(elsewhere, mapped, win32), elsewhere);
  }
  assert.equal(onDrive('C:\\work\\app\\a.js', { root: 'W:\\', target: 'C:\\work' }, win32), 'W:\\app\\a.js');
});

test('only on Windows does an error mean that another program has the file open', () => {
  const blamesProgram = (code, syscall, platform) =>
    causeOf({ code, syscall, message: code }, platform).includes('another program has it open');
  assert.equal(blamesProgram('EPERM', 'rename', 'win32'), true);
  assert.equal(blamesProgram('EBUSY', 'open', 'win32'), true);
  assert.equal(blamesProgram('EPERM', 'open', 'win32'), false);
  assert.equal(blamesProgram('EPERM', 'rename', 'linux'), false);
  assert.equal(blamesProgram('EBUSY', 'rename', 'linux'), false);
});

const onWindows = { skip: process.platform !== 'win32' && 'it needs Windows' };

test('--ignore, a `!` path and the `ignore` setting take any case', onWindows, () => {
  const settings = { 'package.json': { type: 'module', 'import-attributes-codemod': { ignore: ['SRC/(legacy)'] } } };
  for (const [args, files] of [[['--ignore', 'SRC\\(legacy)']], [['.', '!src/(LEGACY)']], [[], settings]]) {
    const folder = project({ 'src/(Legacy)/a.js': OLD, 'b.js': OLD, ...files });
    assert.equal(folder.cli(args).status, 0);
    assert.deepEqual([folder.read('src/(Legacy)/a.js'), folder.read('b.js')], [OLD, NEW], args.join(' '));
  }
});

// libuv's UV_FS_O_EXLOCK, which Node takes but does not name.
const SHARE_NOTHING = 0x10000000;

for (const [held, flags] of Object.entries({ open: fs.constants.O_RDONLY, locked: SHARE_NOTHING })) {
  test(`a file that another program holds ${held} is left and explained, and the rest are fixed`, onWindows, () => {
    const folder = project({ 'a.js': OLD, 'b.js': OLD });
    const names = fs.readdirSync(folder.root);
    const descriptor = fs.openSync(folder.path('a.js'), flags);
    const { status, output } = folder.cli();
    fs.closeSync(descriptor);
    assert.match(output, /another program has it open/);
    assert.deepEqual([status, folder.read('a.js'), folder.read('b.js')], [2, OLD, NEW]);
    assert.deepEqual(fs.readdirSync(folder.root), names);
  });
}
