import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BARE, DATA, diagnosis, placesOf, under, using } from '../../support/doctor.mjs';
import { NEW, OLD } from '../../support/project.mjs';

test('output that imports a script as JSON fails on Node, and no run is offered for it', () => {
  const output = [
    'import a from "./data.js" with {\n  type: "json"\n};',
    'import b from "./data.json" with { type: "json" };',
    'import c from "./data.js" with { type: "text" };',
    'await import("./data.js", { with: { type: "json" } });',
  ].join('\n');
  const files = { '.gitignore': 'dist', ...under('dist', { ...DATA, 'data.js': '', 'index.js': output }) };
  const folder = using([], {}, files);
  const { fails, leftovers } = diagnosis(folder);
  assert.deepEqual([fails, placesOf(leftovers)], [['node'], ['dist/index.js:1', 'dist/index.js:6']]);
  assert.doesNotMatch(folder.cli(['--doctor']).stdout, /Until then/);
});

test("`assert` in tsup's output is put down to `treeshake` where that is on, and a lost attribute is not", () => {
  const remedyFor = (build, config, output = OLD) => {
    const files = {
      '.gitignore': 'dist',
      'tsup.config.js': `export default { entry: ['src/a.js'], format: 'esm', target: 'esnext', ${config} };`,
      ...under('src', { ...DATA, 'a.js': NEW }),
      ...under('dist', { ...DATA, 'a.js': output }),
    };
    return diagnosis(using('tsup@8.5.1', { build }, files)).leftovers[0].remedy;
  };
  assert.match(remedyFor('tsup', 'treeshake: true'), /turn off `treeshake`/);
  assert.match(remedyFor('tsup', "treeshake: { preset: 'smallest' }"), /turn off `treeshake`/);
  assert.match(remedyFor('tsup --treeshake', ''), /turn off `treeshake`/);
  assert.match(remedyFor('tsup', 'treeshake: false'), /raise `target`/);
  assert.match(remedyFor('tsup', 'treeshake: true', BARE), /raise `target`/);
});
