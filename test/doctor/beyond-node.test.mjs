// Failures that following Node's own imports does not show.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { BARE, DATA, diagnosis, failingIn, installedAt, placesOf, under } from '../support/doctor.mjs';
import { Folder, NEW, OLD } from '../support/project.mjs';
import { installed, tsconfig } from '../support/toolchain.mjs';

const using = (tools, scripts, files, manifest) =>
  new Folder({ ...installed(tools, { private: true, scripts, ...manifest }), ...files });

describe("a named import of JSON in a dependency's build for bundlers", () => {
  const NAMED = "import { name } from './data.json';\nexport default name;\n";
  const bundling = (tool, module, text = NAMED, manifest = {}) => {
    const dep = installedAt('node_modules/dep', { type: undefined, module }, { 'index.js': '', [module]: text });
    return using(tool, { build: tool.split('@')[0] }, { 'src/index.js': "import 'dep';", ...dep }, manifest);
  };

  test("draws webpack's warning, which is no failure, and its patch ends that", () => {
    const folder = bundling('webpack@5.97.1', 'esm.js');
    const { verdict, dependencies } = diagnosis(folder);
    const [{ places, commands }] = dependencies.warned;
    assert.deepEqual([verdict, dependencies.failing, placesOf(places)], ['healthy', [], ['node_modules/dep/esm.js:1']]);
    assert.match(folder.cli(['--doctor']).stdout, /The bundler warns about 1\.[^]*npx patch-package dep/);
    folder.cli([commands[0].split(' ').at(-1)]);
    assert.deepEqual(diagnosis(folder).dependencies.warned, []);
  });

  test('fails the build in a strict ES module', () => {
    assert.deepEqual(diagnosis(bundling('webpack@5.97.1', 'esm.mjs')).fails, ['build']);
  });

  test('comes with the upgrade that its patch needs', () => {
    const [{ places }] = diagnosis(bundling('webpack@5.70.0 > acorn-import-assertions@1.8.0', 'esm.js')).dependencies
      .warned;
    assert.match(places[0].message, /first upgrade webpack to 5\.84/);
  });

  test('is not reported under another bundler, in a library, or for the default export', () => {
    const folders = [
      bundling('webpack@4.47.0', 'esm.js'),
      bundling('webpack@5.97.1', 'esm.js', NAMED, { private: false, name: 'library', main: 'dist/a.js' }),
      bundling('webpack@5.97.1', 'esm.js', "export { default as data } from './data.json';"),
    ];
    for (const folder of folders) assert.deepEqual(diagnosis(folder).dependencies.warned, []);
  });
});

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

test("tsgo rejects `assert` in a dependency's types, whichever TypeScript is installed", () => {
  const files = {
    'a.ts': "import 'dep';",
    ...tsconfig({ moduleResolution: 'bundler', skipLibCheck: true }),
    ...installedAt('node_modules/dep', {}, { 'index.js': '', 'index.d.ts': OLD }),
  };
  for (const tools of ['typescript@6.0.3', '@typescript/native-preview@7.0.0'])
    assert.deepEqual(failingIn(using(tools, { check: 'tsgo' }, files)), ['node_modules/dep/index.d.ts:1'], tools);
});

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

test('output that imports a script as JSON fails on Node, and no run is offered for it', () => {
  const output = [
    'import a from "./data.js" with {\n  type: "json"\n};',
    'import b from "./data.json" with { type: "json" };',
    'import c from "./data.js" with { type: "text" };',
    'await import("./data.js", { with: { type: "json" } });',
  ].join('\n');
  const files = { '.gitignore': 'dist', ...under('dist', { ...DATA, 'data.js': '', 'index.js': output }) };
  const folder = using([], {}, files);
  const { fails, leftovers } = diagnosis(folder);
  assert.deepEqual([fails, placesOf(leftovers)], [['node'], ['dist/index.js:1', 'dist/index.js:6']]);
  assert.doesNotMatch(folder.cli(['--doctor']).stdout, /Until then/);
});

test("`assert` in tsup's output is put down to `treeshake` where that is on, and a lost attribute is not", () => {
  const remedyFor = (build, config, output = OLD) => {
    const files = {
      '.gitignore': 'dist',
      'tsup.config.js': `export default { entry: ['src/a.js'], format: 'esm', target: 'esnext', ${config} };`,
      ...under('src', { ...DATA, 'a.js': NEW }),
      ...under('dist', { ...DATA, 'a.js': output }),
    };
    return diagnosis(using('tsup@8.5.1', { build }, files)).leftovers[0].remedy;
  };
  assert.match(remedyFor('tsup', 'treeshake: true'), /turn off `treeshake`/);
  assert.match(remedyFor('tsup', "treeshake: { preset: 'smallest' }"), /turn off `treeshake`/);
  assert.match(remedyFor('tsup --treeshake', ''), /turn off `treeshake`/);
  assert.match(remedyFor('tsup', 'treeshake: false'), /raise `target`/);
  assert.match(remedyFor('tsup', 'treeshake: true', BARE), /raise `target`/);
});
