import assert from 'node:assert/strict';
import { test } from 'node:test';
import { frame, MAIN, migrated } from '../support/dynamic.mjs';
import { checkFixes } from '../support/engine.mjs';

test('keys are read through `default` only if the options always ask for JSON', () => {
  const table = {
    safe: ['WITH', 'flag ? WITH : WITH', '{ ...WITH }', 'Object.freeze(WITH)', '{ with: { type } }'],
    '': ['flag ? WITH : undefined', 'flag && WITH', '{ ...(flag && WITH) }', 'unset', 'later', '{ with: given }'],
  };
  const head = "const type = 'json', later = {}; let unset; if (flag) { unset = WITH; later.with = { type }; }";
  checkFixes(MAIN, table, (options) => frame(`${head} (await import(file, ${options})).name;`));
  const added = { safe: ['{}', '{ with: {} }', '{ signal }'], '': ['given', '{ ...given }', '{ with: given }'] };
  checkFixes(MAIN, added, (options) => `await import('./data.json', ${options});`);
});

test('`assert` is followed to its `import()`, and reported if it gets out of sight', () => {
  const table = {
    safe: [
      "const options = {}; options.assert = { type: 'json' }; import(file, options);",
      "const options = {}; if (options) options['assert'] ??= { type: 'json' }; import(file, options);",
      'const load = (file, options) => import(file, options); load(file, ASSERT);',
      'const optionsFor = () => (ASSERT); import(file, optionsFor());',
      'let options = ASSERT; options = { ...options }; import(file, options);',
      'if (flag) { var options = {}; } else { var options = ASSERT; } import(file, options);',
    ],
    'unsafe import-out-of-sight': [
      'load(file, ASSERT);',
      'load(file, { ...given, assert: { type: "css" } });',
      'export const options = ASSERT;',
      'load(a, WITH); load(b, ASSERT);',
      'export const optionsFor = () => (ASSERT);',
      "export const prepare = (options) => { options.assert = { type: 'json' }; };",
    ],
    'unsafe shared-options': [
      'const options = ASSERT; options.other = 1; import(file, options);',
      'let options; use((options = ASSERT)); import(file, options);',
      'let options; options = ASSERT; use(options); import(file, options);',
      'const options = ASSERT; use(options.assert); import(file, options);',
      'const options = ASSERT; use([...options]); import(file, options);',
    ],
    '': [
      "const options = {}; options.assert === { type: 'json' }; import(file, options);",
      'const unused = ASSERT;',
      "use({ assert: { type: 'css' }, loader: 'css-loader' });",
      "use({ assert: { type: 'equal' } });",
      "use({ assert: { type: 'json', value: 1 } });",
      'load(file, isNew ? WITH : ASSERT);',
      'const { assert: { type } } = other; use(other.assert); import(file, other);',
    ],
  };
  checkFixes(MAIN, table, frame);
});

test('options that are assigned more often than they are traced still lose `assert`', () => {
  const calls = [
    'o = ASSERT; import(file, flag ? o : undefined);',
    "p.assert = { type: 'json' }; import(file, { ...p });",
  ];
  const code = migrated(`let o, p = {};${calls.join('').repeat(100)}`);
  assert.match(code, /p\.with = /);
  assert.doesNotMatch(code, /assert/);
});
