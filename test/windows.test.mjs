// The logic for Windows, run on any system. Windows itself is not tested.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { win32 } from 'node:path';
import { test } from 'node:test';

const require = createRequire(import.meta.url);
const { globMatcher } = require('../bin/files/ignore-globs.ts');
const { onDrive } = require('../bin/files/real-path.ts');

test('a glob can part its folders with backslashes', () => {
  for (const glob of ['src\\legacy', '.\\src\\legacy\\', 'src\\*\\*.js', 'src/legacy', 'c:\\app\\src\\legacy']) {
    const matches = globMatcher([glob], 'C:\\app', win32);
    const files = ['C:\\app\\src\\legacy\\a.js', 'C:\\app\\src\\a.js', 'C:\\app\\lib\\src\\legacy\\a.js'];
    assert.deepEqual(files.map(matches), [true, false, false], glob);
  }
  assert.equal(globMatcher(['src', '!src\\new'], 'C:\\app', win32)('C:\\app\\src\\new\\a.js'), false);
});

test('a real path stays on the mapped drive that the run is on', () => {
  const mapped = { root: 'Z:\\', target: '\\\\server\\share\\team' };
  assert.equal(onDrive('\\\\server\\share\\team\\app\\a.js', mapped, win32), 'Z:\\app\\a.js');
  for (const elsewhere of ['\\\\server\\share\\teams\\a.js', 'C:\\app\\a.js']) {
    assert.equal(onDrive(elsewhere, mapped, win32), elsewhere);
  }
  assert.equal(onDrive('C:\\work\\app\\a.js', { root: 'W:\\', target: 'C:\\work' }, win32), 'W:\\app\\a.js');
});
