// What `import()` loads, with which options, and what becomes of its namespace.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { migrated } from '../support/dynamic.mjs';

test('an import that has its attribute gets its extension', () => {
  for (const keyword of ['assert', 'with'])
    assert.equal(
      migrated(`import data from './data' ${keyword} { type: 'json' };`),
      "import data from './data.json' with { type: 'json' };",
    );
});
