import assert from 'node:assert/strict';
import { test } from 'node:test';
import { failingIn, installedAt, using } from '../../support/doctor.mjs';
import { OLD } from '../../support/project.mjs';
import { tsconfig } from '../../support/toolchain.mjs';

test("tsgo rejects `assert` in a dependency's types, whichever TypeScript is installed", () => {
  const files = {
    'a.ts': "import 'dep';",
    ...tsconfig({ moduleResolution: 'bundler', skipLibCheck: true }),
    ...installedAt('node_modules/dep', {}, { 'index.js': '', 'index.d.ts': OLD }),
  };
  for (const tools of ['typescript@6.0.3', '@typescript/native-preview@7.0.0'])
    assert.deepEqual(failingIn(using(tools, { check: 'tsgo' }, files)), ['node_modules/dep/index.d.ts:1'], tools);
});
