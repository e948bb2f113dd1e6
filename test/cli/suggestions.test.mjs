import assert from 'node:assert/strict';
import { test } from 'node:test';
import { OLD, project } from '../support/project.mjs';

for (const [word, suggestion] of [
  ['--chekc', /Did you mean --check\?/],
  ['--exclude=a', /See --help/],
  ['--fix', /fixes files by default/],
  ['check', /Did you mean --check\?/],
  ['--explain=lazy-laod', /Did you mean lazy-load\?/],
]) {
  test(`${word} gets a suggestion`, () => {
    const folder = project({ 'a.js': OLD });
    const { status, stderr } = folder.cli([word]);
    assert.deepEqual([status, folder.read('a.js')], [2, OLD]);
    assert.match(stderr, suggestion);
  });
}
