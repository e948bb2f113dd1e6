// What `import()` loads, with which options, and what becomes of its namespace.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runEngine } from '../support/engine.mjs';
import { project } from '../support/project.mjs';

const MAIN = project({ 'x.json.js': '' }).path('main.js');
const frame = (text) =>
  `import path from 'node:path';\nimport { pathToFileURL } from 'node:url';\n${text}`
    .replaceAll('ASSERT', "{ assert: { type: 'json' } }")
    .replaceAll('WITH', "{ with: { type: 'json' } }")
    .replaceAll('JSON', "import('./data.json')");
const migrated = (text) => runEngine(frame(text), MAIN).code.split('\n').slice(2).join('\n');

test('an import that has its attribute gets its extension', () => {
  for (const keyword of ['assert', 'with'])
    assert.equal(
      migrated(`import data from './data' ${keyword} { type: 'json' };`),
      "import data from './data.json' with { type: 'json' };",
    );
});
