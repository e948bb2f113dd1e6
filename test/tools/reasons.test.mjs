// The remedy that is printed is one that the reader can follow.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { NAMED, OLD, project } from '../support/project.mjs';
import { installed, judged } from '../support/toolchain.mjs';

test('--unsafe is offered only where it is the way on', () => {
  const adviceFor = (tool, args = []) => {
    const folder = project({ ...installed(tool), 'data.json': { name: 'a', other: 1 }, 'a.js': NAMED });
    return JSON.parse(folder.cli(['--reporter', 'json', ...args]).stdout).advice.join('\n');
  };
  assert.match(adviceFor('esbuild@0.25.0'), /unused keys included: .*use --unsafe/);
  assert.doesNotMatch(adviceFor('esbuild@0.25.0', ['--unsafe']), /use --unsafe/);
  assert.doesNotMatch(adviceFor('rollup@2.80.0'), /--unsafe/);
});

test("a wrapper's old checker is upgraded through the wrapper", () => {
  const files = installed('neat@1.0.0 > eslint@8.57.0', { scripts: { lint: 'neat' } });
  assert.match(judged('required', files).blockers, /try the latest neat/);
});

test('a healthy project on an old tool exits 0, and names the tool and its remedy once', () => {
  const { status, stdout } = project({ 'a.js': NAMED, 'b.js': NAMED, ...installed('webpack@4.47.0') }).cli(['--check']);
  assert.deepEqual([status, stdout.match(/webpack[ @^]+[\d.]*\d/g)], [0, ['webpack 4.47.0', 'webpack 5.84.0']]);
});

test("a repair that outranks a checker comes with that checker's remedy", () => {
  assert.match(
    project({ 'a.js': OLD, ...installed('prettier@2.8.8') }).cli().stdout,
    /warning +Prettier 2\.8\.8 .* upgrade Prettier/,
  );
});

test('advice comes only after a rewrite', () => {
  const folder = project({ 'main.js': OLD, ...installed('rollup@4.40.0') });
  assert.deepEqual(folder.report(['--check']).advice, []);
  assert.equal(folder.report().advice.length, 1);
  assert.deepEqual(folder.report().advice, []);
});
