// Which tools count for a file: by commands, configs, workspaces and the forward graph.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Folder, NEW, OLD, project } from '../support/project.mjs';
import { installed, judged, SOURCES, tsconfig } from '../support/toolchain.mjs';

const running = (tools, scripts, manifest) => installed(tools, { scripts, ...manifest });
const config = (name, text) => ({ [name]: `export default ${text};` });

/** Each case is the source, its file, the project, and "severity fix" with the codes of the reasons. */
function check(topic, cases) {
  for (const [name, [source, file, files, expected]] of Object.entries(cases)) {
    test(`${topic}: ${name}`, () => {
      const { verdict, codes } = judged(source, files, file);
      assert.equal([verdict, ...new Set(codes)].join(' '), expected);
    });
  }
}

const COMMONJS = { compilerOptions: { module: 'commonjs', resolveJsonModule: true, esModuleInterop: true } };
const compiled = (build, files, scripts) => ({
  ...running('typescript@5.9.0', { build, ...scripts }, { type: undefined }),
  ...tsconfig({ moduleResolution: 'bundler' }, { include: ['src'] }),
  ...files,
});
const alsoCommonJs = (...setup) => ['plain', 'src/a.ts', compiled(...setup), 'note unsafe tsconfig-commonjs'];
const SECOND = { 'build/cjs.json': { ...COMMONJS, include: ['../src'] } };

check('tsc', {
  'a flag': alsoCommonJs('tsc && tsc --module commonjs'),
  'a flag in another case': alsoCommonJs('tsc & tsc -m CommonJS'),
  'a config in a subfolder': alsoCommonJs('tsc -p build/cjs.json', SECOND),
  'a script that the build calls': alsoCommonJs('npm run a', SECOND, { a: 'tsc --project=build/cjs.json' }),
  'arguments after --': alsoCommonJs('npm run a -- --module commonjs', {}, { a: 'tsc' }),
  'a path with a backslash': alsoCommonJs('tsc -p build\\cjs.json', SECOND),
  'a script that only cmd can parse': alsoCommonJs('echo Building (tsc) && tsc && tsc -m commonjs'),
  'a command inside another': alsoCommonJs('concurrently "tsc" "cross-env A=1 tsc -m commonjs"'),
  'a changed folder': alsoCommonJs('cd build && tsc -p cjs.json', SECOND),
  'a reference': alsoCommonJs('tsc -b all.json', {
    ...SECOND,
    'all.json': { files: [], references: [{ path: 'build/cjs.json' }] },
  }),
  'a file that it only imports': alsoCommonJs('tsc -p test', {
    'test/tsconfig.json': COMMONJS,
    'test/a.ts': "import '../src/a';",
  }),
  'a config that no command names': alsoCommonJs('tsc', { 'tsconfig.cjs.json': { ...COMMONJS, include: ['src'] } }),
  'a config that takes other files': [
    'assert',
    'src/a.ts',
    compiled('tsc && tsc -p test', { 'test/tsconfig.json': COMMONJS, 'test/a.ts': '' }),
    'error safe',
  ],
  'a jsconfig beside the tsconfig': [
    'plain',
    'src/a.ts',
    { ...installed('vite@7.0.0'), ...tsconfig(), 'jsconfig.json': {} },
    'note safe',
  ],
});

const jestWith = (text) => ({
  ...running(
    ['jest@29.7.0', 'ts-jest@29.4.0'],
    { test: 'NODE_OPTIONS=--experimental-vm-modules jest' },
    { type: undefined },
  ),
  ...tsconfig({ noEmit: true }),
  'jest.config.js': text,
});

check('configs', {
  'a setting': ['plain', 'a.test.ts', jestWith('module.exports = { globals: { useESM: true } };'), 'note safe'],
  'a setting in a constant': [
    'plain',
    'a.test.ts',
    jestWith(
      'const useESM = true;\nconst options = { useESM };\nmodule.exports = () => ({ globals: { ...options } });',
    ),
    'note safe',
  ],
  'a setting in a comment': [
    'plain',
    'a.test.ts',
    jestWith('module.exports = {\n  // useESM: true\n};'),
    'note unsafe ts-jest-commonjs',
  ],
  'a config that does not parse is unknown': [
    'assert',
    'src/a.js',
    { ...running('webpack@4.47.0', { build: 'webpack' }), 'webpack.config.js': 'export default {' },
    'error unsafe webpack-version',
  ],
  'a module that only a config loads is not shipped': [
    'named',
    'tools/a.js',
    { ...running('vite@8.0.0', { build: 'vite build' }), 'vite.config.js': "import './tools/a.js';" },
    'note safe',
  ],
});

const oldEsbuild = (build, files) => ({ ...running('esbuild@0.18.20', { build }), 'src/b.js': '', ...files });
const BUNDLE = 'esbuild src/b.js --bundle && node src/a.js';
const reachedBy = (text) => [
  'assert',
  'src/a.js',
  oldEsbuild(BUNDLE, { 'src/b.js': text }),
  'error unsafe esbuild-version',
];

check('entries', {
  'a file that they do not reach': ['assert', 'src/a.js', oldEsbuild(BUNDLE), 'error safe'],
  'a re-export': reachedBy("export * from './a.js';"),
  'an import()': reachedBy("import('./a');"),
  'a require': reachedBy("require('./a');"),
  'an import in a comment': [
    'assert',
    'src/a.js',
    oldEsbuild(BUNDLE, { 'src/b.js': "// import './a.js';" }),
    'error safe',
  ],
  'a file that nothing reaches': [
    'assert',
    'src/a.js',
    oldEsbuild('esbuild src/b.js --bundle'),
    'error unsafe esbuild-version',
  ],
  "a build script's call": [
    'assert',
    'src/a.js',
    oldEsbuild('node build.js', {
      'build.js': "import { build } from 'esbuild';\nawait build({ entryPoints: ['src/a.js'], bundle: true });",
    }),
    'error unsafe esbuild-version',
  ],
  'a file in src/ that a plain script imports fails': [
    'plain',
    'src/a.js',
    { ...running('vite@7.0.0', { build: 'vite build', seed: 'node seed.js' }), 'seed.js': "import './src/a.js';" },
    'error safe',
  ],
  'one script among the tests hides none from Jest': [
    'plain',
    'tests/a.test.js',
    {
      ...running('jest@29.7.0 > @babel/core@7.21.0', { test: 'jest', seed: 'node tests/seed.js' }, { type: undefined }),
      'tests/seed.js': '',
    },
    'note unsafe babel-version',
  ],
  'a runner that only transpiles still parses': [
    'assert',
    'a.ts',
    running('tsx@3.14.0 > esbuild@0.18.20', { start: 'tsx a.ts' }),
    'error unsafe esbuild-version',
  ],
  'a fixture that nothing imports is data': ['plain', 'test/fixtures/a.js', {}, 'note unsafe fixture'],
  'a fixture that a test imports': [
    'plain',
    'test/fixtures/a.js',
    { 'test/a.js': "import './fixtures/a.js';" },
    'error safe',
  ],
});

const linted = (lint, files, manifest) => ({
  ...running('eslint@8.57.0', { lint }, manifest),
  'src/b.js': '',
  ...files,
});
const LINTED = 'note unsafe eslint-version';

check('checkers', {
  'a file that the command names': ['required', 'src/a.js', linted('eslint src'), LINTED],
  'a file that it does not': ['required', 'tools/a.js', linted('eslint src'), 'note safe'],
  'an ignored file': ['required', 'src/a.js', linted('eslint .', { '.eslintignore': 'a.js' }), LINTED],
  'a file that a hook names': [
    'required',
    'tools/a.js',
    linted('eslint src', {}, { 'lint-staged': { '*.js': 'eslint --fix' } }),
    LINTED,
  ],
  'a file that an import plugin follows': [
    'required',
    'tools/a.js',
    linted(
      'eslint src',
      { 'src/b.js': "import '../tools/a.js';" },
      { devDependencies: { 'eslint-plugin-import': '^2' } },
    ),
    LINTED,
  ],
});

const MEMBERS = {
  'a/ui/package.json': { name: 'ui', type: 'module' },
  'a/app/package.json': { name: 'app', dependencies: { ui: '*' }, devDependencies: { webpack: '^4' } },
};
const member = (files, expected = 'note unsafe webpack-version') => [
  'plain',
  'a/ui/a.js',
  { ...MEMBERS, ...files },
  expected,
];
const appWith = (webpack) => ({ 'a/app/package.json': { dependencies: { ui: '*' }, devDependencies: { webpack } } });

check('workspaces', {
  npm: member({ 'package.json': { workspaces: ['a/*'] } }),
  "Yarn's object": member({ 'package.json': { workspaces: { packages: ['a/**'] } } }),
  "pnpm's list on one line": member({ 'pnpm-workspace.yaml': "packages: ['a/*']" }),
  Lerna: member({ 'lerna.json': { packages: ['a/*'] } }),
  'a member that is excluded': member({ 'pnpm-workspace.yaml': "packages: ['a/*', '!a/app']" }, 'error safe'),
  "pnpm's catalog": member({
    'pnpm-workspace.yaml': 'packages: [a/*]\ncatalog:\n  webpack: ^4',
    ...appWith('catalog:'),
  }),
  "Bun's named catalog": member({
    'package.json': { workspaces: { packages: ['a/*'], catalogs: { old: { webpack: '^4' } } } },
    ...appWith('catalog:old'),
  }),
  'an alias': member({ 'package.json': { workspaces: ['a/*'] }, ...appWith('npm:webpack@^4') }),
  "a dependent's bundler, for a config": [
    'required',
    'a/ui/tape.config.js',
    { ...MEMBERS, 'package.json': { workspaces: ['a/*'] } },
    'note safe',
  ],
  'a package below that imports the file by a path': [
    'plain',
    'shared/a.js',
    {
      'client/package.json': { devDependencies: { webpack: '^4' } },
      'client/src/index.js': "import '../../shared/a.js';",
    },
    'note unsafe webpack-version',
  ],
  'a package whose tsconfig compiles a file beside it': [
    'plain',
    'shared/a.ts',
    { 'server/package.json': {}, 'server/tsconfig.json': COMMONJS, 'server/a.ts': "import '../shared/a';" },
    'note unsafe tsconfig-commonjs',
  ],
  'a package that may import it by an alias': [
    'plain',
    'shared/a.js',
    { 'client/package.json': { devDependencies: { webpack: '^4' } }, 'client/src/index.js': "import '@shared/a';" },
    'note unsafe webpack-version',
  ],
  "a sibling's bundler": member(
    { 'package.json': { workspaces: ['a/*'] }, 'a/app/package.json': { devDependencies: { webpack: '^4' } } },
    'error safe',
  ),
});

for (const file of ['pnpm-workspace.yaml', 'package-lock.json']) {
  test(`a ${file} that cannot be parsed is named once`, () => {
    const manifest = { type: 'module', devDependencies: { webpack: '^5' } };
    const folder = project({ 'package.json': manifest, [file]: '{ [', 'a.js': SOURCES.plain, 'b/b.js': OLD });
    assert.equal(folder.cli(['--check']).stdout.split(file).length, 2);
  });
}

test('packages beside a folder count in a repository with no package.json at its root', () => {
  const folder = new Folder({
    'client/package.json': { devDependencies: { webpack: '^4' } },
    'client/src/index.js': "import '../../shared/a.js';",
    'shared/a.js': SOURCES.plain,
    'shared/data.json': {},
  });
  folder.succeed('git', ['init', '-q']);
  assert.deepEqual(folder.verdicts(), ['note unsafe']);
});

test('a verdict does not depend on which paths were named', () => {
  const folder = project({ ...oldEsbuild(BUNDLE, { 'src/b.js': "import './a.js';" }), 'src/a.js': OLD });
  for (const paths of [[], ['src'], ['src/a.js']]) assert.deepEqual(folder.verdicts(paths), ['error unsafe']);
});

/** Prints each file that is opened. */
const SPY = `const fs = require('node:fs');
  for (const name of ['openSync', 'readFileSync']) {
    const original = fs[name];
    fs[name] = (path, ...rest) => (console.error(String(path)), original(path, ...rest));
  }`;

test('a clean file is checked without reading another script or a config', () => {
  const folder = project({
    ...running('vite@7.0.0', { build: 'vite build' }),
    ...config('vite.config.js', '{}'),
    'src/a.js': `import './b.js';\n${NEW}`,
    'src/b.js': OLD,
    'spy.cjs': SPY,
  });
  const { status, stderr } = folder.cli(['--check', 'src/a.js'], { env: { NODE_OPTIONS: '--require ./spy.cjs' } });
  const scripts = stderr.split('\n').filter((path) => path.startsWith(folder.root) && path.endsWith('.js'));
  assert.deepEqual([status, [...new Set(scripts)]], [0, [folder.path('src/a.js')]]);
});

test('migrate() sees a project as it is now', async () => {
  const { migrate } = await import('../../dist/index.cjs').then((module) => module.default);
  const folder = project({ 'a.js': OLD, ...installed('webpack@4.47.0') });
  const fixOf = () => migrate(OLD, { filename: folder.path('a.js') }).findings[0].fix;
  assert.equal(fixOf(), 'unsafe');
  folder.write(installed('webpack@5.99.0'));
  assert.equal(fixOf(), 'safe');
});

test("a config's imports are followed only for the settings that matter", () => {
  const folder = project({
    ...running('eslint@9.20.0', { lint: 'eslint .' }),
    'eslint.config.js':
      "import own from './src/plugin.js';\nexport default [{ plugins: { own }, languageOptions: { ecmaVersion: 2022 } }];",
    'src/plugin.js': 'export default {};',
    'src/a.js': OLD,
    'spy.cjs': SPY,
  });
  const { stdout, stderr } = folder.cli(['src/a.js'], { env: { NODE_OPTIONS: '--require ./spy.cjs' } });
  assert.match(stdout, /ecmaVersion/);
  assert.deepEqual([stderr.includes('eslint.config.js'), stderr.includes('plugin.js')], [true, false]);
});

test('a config that holds itself is read to an end', () => {
  const entries = "const entries = () => ({ main: './src/a.js', more: entries() });";
  const files = {
    ...running('webpack@4.47.0', { build: 'webpack' }),
    'webpack.config.js': `${entries}\nexport default { entry: entries() };`,
  };
  assert.equal(judged('assert', files, 'src/a.js').verdict, 'error unsafe');
});
