// Each rule on both of its sides, in a project that would get another answer without it.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { Folder } from '../support/project.mjs';

const require = createRequire(import.meta.url);
const { Project } = require('../../lib/project/project.ts');
const { allReadersOf } = require('../../lib/readers/readers.ts');
const { RULES } = require('../../lib/readers/rules.ts');
const { plainSourceFile } = require('../../lib/old-tools/core/source-file.ts');

const running = (build, rest) => ({ 'package.json': { scripts: { build }, ...rest } });
const workspace = (scripts, member = {}) => ({
  'package.json': { workspaces: ['lib', 'app'], scripts },
  'lib/package.json': { name: 'lib', ...member },
});
const dependent = (member) => ({
  ...workspace({}, member),
  'app/package.json': { scripts: { build: 'webpack ./main.js' }, dependencies: { lib: '*' } },
  'app/main.js': '',
});
const withoutEntries = (files) => ({
  ...files,
  'app/package.json': { scripts: { build: 'parcel' }, dependencies: { lib: '*' } },
});

/** The tool and the file that are asked about, a project where the rule decides, and what makes it not decide. */
const CASES = {
  'not-taken': ['eslint', 'a.js', { ...running('eslint .'), '.eslintignore': 'a.js' }, { '.eslintignore': '' }],
  'nearer-tsconfig': [
    'typescript',
    'lib/a.ts',
    { ...workspace({}), 'tsconfig.json': {}, 'lib/tsconfig.json': {} },
    workspace({ build: 'tsc' }),
  ],
  entry: ['prettier', 'a.js', running('prettier a.js'), { ...running('prettier b.js'), 'b.js': '' }],
  'outside-working-folder': ['eslint', 'a.js', { ...running('cd web && eslint'), 'web/b.js': '' }, running('eslint')],
  imported: ['node', 'a.js', { ...running('node main.js'), 'main.js': "import './a.js';" }, { 'main.js': '' }],
  'not-imported': ['node', 'a.js', running('node missing.js'), running('node a.js')],
  'in-working-folder': ['eslint', 'a.js', running('eslint'), running('eslint a.js')],
  'test-data': ['parcel', 'fixtures/a.js', running('parcel'), { 'main.js': "import './fixtures/a.js';" }],
  'installed-apart': [
    'parcel',
    'lib/a.js',
    { ...running('parcel'), 'lib/package.json': {}, 'lib/package-lock.json': {} },
    { 'lib/package-lock.json': undefined },
  ],
  'member-builds-itself': [
    'parcel',
    'lib/a.js',
    workspace({ build: 'parcel' }, { scripts: { build: 'tsc' } }),
    workspace({ build: 'parcel' }),
  ],
  'not-for-dependents': [
    'parcel',
    'lib/src/a.js',
    withoutEntries(dependent({ scripts: { build: 'rollup -c' } })),
    withoutEntries(dependent({ scripts: { build: 'rollup -c' }, exports: './src/a.js' })),
  ],
  'compiled-for-dependent': ['webpack', 'lib/src/a.js', dependent({ scripts: { build: 'tsc' } }), dependent({})],
  'only-for-scripts': [
    'parcel',
    'tools/a.js',
    running('node tools/a.js && parcel'),
    { 'page.js': "import './tools/a.js';" },
  ],
  'loaded-by-node-alone': [
    'packer',
    'a.js',
    running('packer && node a.js', { devDependencies: { packer: '*' } }),
    running('packer', { devDependencies: { packer: '*' } }),
  ],
  'read-by-others': [
    'webpack',
    'src/a.js',
    { ...running('webpack ./main.js && node src/a.js'), 'main.js': '' },
    running('webpack ./main.js'),
  ],
  'source-of-build': [
    'webpack',
    'src/a.js',
    { ...running('webpack ./main.js'), 'main.js': '' },
    running('webpack src/a.js'),
  ],
  'not-ruled-out': ['webpack', 'a.js', { ...running('webpack ./main.js'), 'main.js': '' }, running('webpack')],
};

/** The run that lies furthest up, if the tool has several. */
function readerIn(files, tool, name) {
  const folder = new Folder(
    Object.fromEntries(Object.entries({ [name]: '', ...files }).filter(([, content]) => content !== undefined)),
  );
  const readers = allReadersOf(
    plainSourceFile(new Project().file(folder.path(name))),
    (run) => run.tool.package === tool && run.stage !== 'publish',
  );
  return readers.toSorted((a, b) => a.run.cwd.length - b.run.cwd.length)[0];
}

test('each rule has a case', () => {
  assert.deepEqual(
    Object.keys(CASES),
    RULES.map(({ name }) => name),
  );
});

for (const [name, [tool, path, files, change]] of Object.entries(CASES)) {
  test(name, () => {
    const reader = readerIn(files, tool, path);
    assert.equal(reader.rule().name, name);
    assert.match(reader.why(), /\w \w/);
    assert.notEqual(readerIn({ ...files, ...change }, tool, path).rule().name, name);
    const withoutIt = RULES.find((rule) => rule.name !== name && rule.fits(reader));
    assert.notEqual(withoutIt?.evidence, reader.rule().evidence);
  });
}

test("a dependent's bundler does not get a package's command, unless that is exported or imported too", () => {
  const readsIn = (member, index = '') => {
    const files = withoutEntries(dependent({ bin: './cli.js', main: './index.js', ...member }));
    return readerIn({ ...files, 'lib/index.js': index }, 'parcel', 'lib/cli.js').reads();
  };
  assert.deepEqual(
    [readsIn({}), readsIn({ main: './cli.js' }), readsIn({}, "import './cli.js';")],
    [false, true, true],
  );
});
