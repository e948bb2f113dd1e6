import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { NEW, OLD, project } from '../support/project.mjs';
import { installed } from '../support/toolchain.mjs';

const transform = createRequire(import.meta.url)('../../dist/transforms/all.cjs');

test('files share one project, until it changes', async (t) => {
  const folder = project(installed('webpack@4.47.0'));
  const run = (name) => transform({ path: folder.path(name), source: OLD }, {}, {});
  const opened = t.mock.method(fs, 'openSync');
  const readsOfManifest = () =>
    opened.mock.calls.filter((call) => call.arguments[0] === folder.path('package.json')).length;
  // No look above the project, where other tests make folders. What has only just been written is not trusted to stay.
  fs.mkdirSync(folder.path('.git'));
  await setTimeout(50);
  assert.deepEqual([run('a.js'), run('b.js'), readsOfManifest()], [OLD, OLD, 1]);
  folder.write(installed('webpack@5.99.0'));
  assert.equal(run('c.js'), NEW);
});
