import assert from 'node:assert/strict';
import { test } from 'node:test';
import { NAMED, project } from '../support/project.mjs';
import { installed } from '../support/toolchain.mjs';

/** The plan for a webpack that is too old, beside a plugin with this range for it. */
function planWith(range, others) {
  const folder = project({
    ...installed(['webpack@5.70.0', 'plugin@1.0.0']),
    'node_modules/plugin/package.json': { name: 'plugin', version: '1.0.0', peerDependencies: { webpack: range } },
    'a.js': NAMED,
    ...others,
  });
  const [{ commands }] = folder.report(['--check']).plan;
  return commands.join().replaceAll(/['"]/g, '');
}

test('an upgrade keeps to what a peer takes', () => {
  assert.equal(planWith('^5.0.0'), 'npm install -D webpack@^5.84.0');
  assert.equal(planWith('>=5.0.0 <5.90'), 'npm install -D webpack@~5.84.0');
  assert.equal(planWith('workspace:*'), 'npm install -D webpack@^5.84.0');
});

test('under npm, a peer that takes no such version moves in the same install', () => {
  assert.equal(planWith('<5.80'), 'npm install -D webpack@^5.84.0 plugin@latest');
  assert.equal(planWith('<5.80', { 'yarn.lock': '' }), 'yarn add -D webpack@^5.84.0');
});
