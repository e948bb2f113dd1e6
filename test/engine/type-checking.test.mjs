// `@ts-check` puts JavaScript under its tsconfig's limits, as `checkJs` does.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { judged, SOURCES, tsconfig } from '../support/toolchain.mjs';

const under = (options, pragma) =>
  judged(pragma + SOURCES.required, tsconfig({ allowJs: true, noEmit: true, moduleResolution: 'bundler', ...options }));

test('a `module` that rejects attributes holds back only the checked file', () => {
  assert.match(under({ module: 'es2022' }, '// @ts-check\n').blockers, /`module` is es2022/);
  assert.equal(under({ module: 'es2022' }, '').verdict, 'note safe');
  assert.equal(under({}, '// @ts-check\n').verdict, 'note safe');
});

test('so does the lack of `resolveJsonModule`', () => {
  assert.equal(under({ resolveJsonModule: false }, '// @ts-check\n').verdict, 'note none');
  assert.equal(under({ resolveJsonModule: false }, '').verdict, 'note safe');
});
