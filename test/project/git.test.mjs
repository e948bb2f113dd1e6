import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runEngine } from '../support/engine.mjs';
import { CREATE_REQUIRE, project, repository } from '../support/project.mjs';

test('a file that git ignores', () => {
  const files = { '.gitignore': '*.json\n!conf/index.json\nout\nnode_modules', 'node_modules/p/a.json': {} };
  const fixesIn = (place, name = 'main.js') =>
    ['./data.json', './conf/index.json', './location.json', 'p/a.json'].map((specifier) => {
      const spelt = name.includes('/') ? specifier.replace('./', '../') : specifier;
      return runEngine(`${CREATE_REQUIRE}require('${spelt}');`, place.path(name)).findings[0].fix;
    });
  assert.deepEqual(fixesIn(project(files)), ['unsafe', 'safe', 'unsafe', 'safe']);
  const tracked = repository(files);
  tracked.git('add', '--force', 'location.json');
  assert.deepEqual(fixesIn(tracked), ['unsafe', 'safe', 'safe', 'safe']);
  assert.deepEqual(fixesIn(tracked, 'out/main.js'), ['safe', 'safe', 'safe', 'safe']);
});
