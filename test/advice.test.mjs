// The remedy that is printed is one that the reader can follow.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { NAMED, project } from './support/project.mjs';
import { installed, judged } from './support/toolchain.mjs';

test('--unsafe is offered only where it is the way on', () => {
  const adviceFor = (tool, args = []) => {
    const folder = project({ ...installed(tool), 'data.json': { name: 'a', other: 1 }, 'a.js': NAMED });
    return JSON.parse(folder.cli(['--reporter', 'json', ...args]).stdout).advice.join('\n');
  };
  assert.match(adviceFor('esbuild@0.25.0'), /its bundle: use --unsafe/);
  assert.match(adviceFor('esbuild@0.25.0', ['--unsafe']), /its bundle\./);
  assert.match(adviceFor('rollup@2.80.0'), /its bundle\./);
});

test("a wrapper's old checker is upgraded through the wrapper", () => {
  const files = installed('neat@1.0.0 > eslint@8.57.0', { scripts: { lint: 'neat' } });
  assert.match(judged('required', files).obstacles, /may take a newer neat/);
});
