// How a specifier is spelt once it has to name its file in full.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CREATE_REQUIRE, project } from '../support/project.mjs';

const config = (compilerOptions, rest) => ({
  compilerOptions: { resolveJsonModule: true, ...compilerOptions },
  ...rest,
});

const ONE = { k: 1 };
const SPELLINGS = {
  './conf/': ['./conf/index.json', {}],
  './pack': ['./pack/lib/x.json', { 'pack/package.json': { main: 'lib/x' }, 'pack/lib/x.json': ONE }],
  './données brutes': ['./données brutes.json', { 'données brutes.json': ONE }],
  './100%.json': ['./100%25.json', { '100%.json': ONE }],
  './why?': ['./why%3F.json', { 'why?.json': ONE }],
  main: ['main', { 'node_modules/main/package.json': { main: 'x.json' }, 'node_modules/main/x.json': ONE }],
  index: ['index', { 'node_modules/index/package.json': {}, 'node_modules/index/index.json': ONE }],
  '@s/p/x': ['@s/p/x.json', { 'node_modules/@s/p/package.json': {}, 'node_modules/@s/p/x.json': ONE }],
  'map/x': [
    'map/x',
    { 'node_modules/map/package.json': { exports: { './*': './data/*.json' } }, 'node_modules/map/data/x.json': ONE },
  ],
  '#conf': ['#conf', { 'package.json': { type: 'module', imports: { '#conf': './conf/index.json' } } }],
  'app/conf': [
    'app/conf',
    { 'package.json': { name: 'app', type: 'module', exports: { './conf': './conf/index.json' } } },
  ],
};

for (const [specifier, [spelling, files]] of Object.entries(SPELLINGS)) {
  test(`require('${specifier}') becomes an import of '${spelling}'`, () => {
    const folder = project({
      ...files,
      'main.js': `${CREATE_REQUIRE}const data = require('${specifier}');\nconsole.log(data.k);\n`,
    });
    assert.equal(folder.prints(), '1');
    // A name that has to be escaped is held back.
    folder.cli(spelling.includes('%') ? ['--unsafe'] : []);
    assert.equal(
      folder.read('main.js'),
      `import data from '${spelling}' with { type: 'json' };\nconsole.log(data.k);\n`,
    );
    assert.equal(folder.prints(), '1');
  });
}

test('tsconfig paths keep their spelling', () => {
  const paths = { '@/*': ['./*'], settings: ['./data.json'] };
  const folder = project({
    'tsconfig.json': config({ module: 'preserve', paths }),
    'a.ts': "import a from 'settings';\nimport b from '@/data';\nimport c from '@/a';\n",
  });
  folder.cli();
  assert.equal(
    folder.read('a.ts'),
    "import a from 'settings' with { type: 'json' };\nimport b from '@/data.json' with { type: 'json' };\nimport c from '@/a';\n",
  );
});
