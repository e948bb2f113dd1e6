import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DATA, diagnosis, placesOf, under, using } from '../../support/doctor.mjs';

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
  assert.doesNotMatch(folder.cli(['--doctor']).stdout, /To rewrite/);
});
