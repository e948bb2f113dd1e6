import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { DATA, diagnosis, failingIn, installedAt, under, using } from '../../support/doctor.mjs';
import { NEW, OLD } from '../../support/project.mjs';

describe('a dependency that writes `assert`', () => {
  const TEMPLATE = `// ${OLD.split('\n')[0]}\nexport const clause = \` assert { type: 'json' }\`;`;
  const generating = (output) =>
    using(
      [],
      {},
      {
        '.gitignore': '.maker',
        ...under('.maker', { ...DATA, 'index.mjs': output }),
        ...installedAt('node_modules/@maker/core', {}, { 'index.js': TEMPLATE }),
        ...installedAt('node_modules/linter', {}, { 'index.js': TEMPLATE }),
      },
    );

  test('is found by the folder that is named after it, and is fixed by hand', () => {
    const folder = generating(OLD);
    assert.deepEqual(failingIn(folder), ['node_modules/@maker/core/index.js:2']);
    assert.match(diagnosis(folder).dependencies.failing[0].commands[0], /^# fix .* by hand$/);
  });

  test('is not blamed while its output has `with`', () => {
    assert.deepEqual(failingIn(generating(NEW)), []);
  });
});
