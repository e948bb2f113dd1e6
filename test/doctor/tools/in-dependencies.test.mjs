import assert from 'node:assert/strict';
import { test } from 'node:test';
import { diagnosis, installedAt, placesOf, using } from '../../support/doctor.mjs';

test("an old jiti is in doubt for a dependency's `with`, in `import()` too", () => {
  const call = "export const load = (path) => import(path, { with: { type: 'json' } });";
  const files = { 'a.ts': "import 'dep';", ...installedAt('node_modules/dep', {}, { 'index.js': call }) };
  const doubtsUnder = (tool) =>
    diagnosis(using(tool, { start: 'jiti a.ts' }, files))
      .tools.flatMap(({ problems }) => problems)
      .flatMap(({ doubtfulPlaces }) => placesOf(doubtfulPlaces));
  assert.deepEqual(doubtsUnder('jiti@1.18.2'), ['node_modules/dep/index.js:1']);
  assert.deepEqual(doubtsUnder('jiti@2.4.0'), []);
});
