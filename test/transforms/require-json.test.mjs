// Each condition for turning a `require` or a read into an import, with cases on both sides of it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkFixes, runEngine } from '../support/engine.mjs';
import { frame } from '../support/loads.mjs';
import { CREATE_REQUIRE, project } from '../support/project.mjs';

test('which files can be imported', () => {
  const place = project({
    'bad.json': '{ // A comment.\n}',
    'node_modules/p/package.json': { exports: { './a.json': { require: './a.json', import: './b.json' } } },
    'node_modules/p/a.json': {},
    'node_modules/p/b.json': {},
  });
  const table = {
    'safe create-require, unsafe missing-file': ["import 'a'; require('./missing.json');"],
    'unsafe missing-file': [`${CREATE_REQUIRE}require('./missing.json');`],
    'unsafe invalid-json': [`${CREATE_REQUIRE}require('./bad.json');`],
    'none not-importable': [`${CREATE_REQUIRE}require('p/a.json');`],
  };
  checkFixes(place.path('main.js'), table);
  checkFixes(place.path('main.mts'), {
    'unsafe import-equals type-changes': ["import data = require('./data.json');"],
  });
  assert.match(
    runEngine(frame('JSON.parse(fs.readFileSync(`${__dirname}/../data.json`));'), place.path('a/b.js')).code,
    /import '\.\.\/data\.json'/,
  );
});
