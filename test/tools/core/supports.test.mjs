// Every tool answers for every feature. The type makes it answer, and these make the answer mean something.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';

const require = createRequire(import.meta.url);
const { allTools } = require('../../../lib/old-tools/index.ts');
const { effectOf } = require('../../../lib/old-tools/core/limit.ts');

const FIXES = {
  with: { form: 'static', from: 'default', type: 'json' },
  'import-options': { form: 'dynamic', from: 'default', type: 'json' },
  css: { form: 'static', from: 'prefix', type: 'css' },
  text: { form: 'static', from: 'prefix', type: 'text' },
};

test('a tool that answers as it wraps does wrap, and one that points at its limits has one', () => {
  for (const { package: name, supports, wraps = [], limits = [] } of allTools()) {
    assert.deepEqual(Object.keys(supports).sort(), Object.keys(FIXES).sort(), name);
    for (const [feature, answer] of Object.entries(supports)) {
      if (answer === 'as-wrapped') assert.notDeepEqual(wraps, [], `${name} ${feature}`);
      if (answer === 'see-limits')
        assert.ok(
          limits.some((limit) => effectOf(limit, FIXES[feature]) === 'hold'),
          `${name} ${feature}`,
        );
    }
  }
});
