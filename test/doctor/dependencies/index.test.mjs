import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { NODE_22 } from '../../support/hosts.mjs';
import { app, BARE, diagnosis, failingIn, installedAt, link, placesOf, under } from '../../support/doctor.mjs';
import { Folder, NEW, OLD } from '../../support/project.mjs';

describe('a dependency fails only through a file that Node loads', () => {
  // The manifest, the files, the place that fails, and what to import to see Node 22 agree.
  const FAILING = {
    main: [{ main: 'lib/a' }, { 'lib/a.js': "export * from '../b.js';", 'b.js': `\n${OLD}` }, 'b.js:2'],
    'no attribute': [{}, { 'index.js': BARE }, 'index.js:1'],
    'a named import': [{}, { 'index.js': "import { name } from './data.json' with { type: 'json' };" }, 'index.js:1'],
    minified: [{}, { 'index.js': 'import d from"./data.json"assert{type:"json"};' }, 'index.js:1'],
    conditions: [
      { exports: { browser: './b.js', node: { import: './n.js' } } },
      { 'b.js': OLD, 'n.js': OLD },
      'n.js:1',
    ],
    'a wildcard': [
      { exports: { './x/*': './*.mjs', './y/*': './y/*.js' } },
      { 'y/z/a.js': "import '../../a.js'", 'a.js': OLD },
      'a.js:1',
      'dep/y/z/a',
    ],
    'a subpath import': [{ imports: { '#a': './a.js' } }, { 'index.js': "import '#a';", 'a.js': OLD }, 'a.js:1'],
    'a self-reference': [
      { exports: { '.': './index.js', './*': './*' } },
      { 'index.js': "import 'dep/a.js';", 'a.js': OLD },
      'a.js:1',
    ],
    'import() in CommonJS': [
      { type: 'commonjs' },
      { 'index.js': "require('./a');", 'a.js': "import('./data.json', { assert: { type: 'json' } });" },
      'a.js:1',
    ],
    'options in a constant': [
      {},
      { 'index.js': "const options = { assert: { type: 'json' } };\nawait import('./data.json', options);" },
      'index.js:1',
    ],
    'a template': [
      {},
      { 'index.js': "await import(`./l/${'en'}.js`);", 'l/en.js': "import '../a.js';", 'a.js': OLD },
      'a.js:1',
    ],
    'module syntax with no type': [{ type: undefined }, { 'index.js': OLD }, 'index.js:1'],
    'a command': [
      { bin: { dep: 'bin/dep' } },
      { 'bin/dep': "#!/usr/bin/env node\nimport d from '../data.json';" },
      'bin/dep:2',
      './node_modules/dep/bin/dep',
    ],
  };
  for (const [name, [manifest, files, place, specifier = 'dep']] of Object.entries(FAILING)) {
    test(`fails: ${name}`, () => {
      const folder = app(['dep'], installedAt('node_modules/dep', manifest, files));
      const load = () => folder.run(NODE_22, ['--input-type=module', '-e', `import '${specifier}'`]);
      assert.match(load().stderr, /Unexpected identifier 'assert'|ATTRIBUTE_MISSING|does not provide an export/);
      const [{ places, commands }, ...others] = diagnosis(folder).dependencies.failing;
      assert.deepEqual([placesOf(places), others], [[`node_modules/dep/${place}`], []]);
      folder.succeed('sh', ['-c', commands[0]]);
      assert.equal(load().status, 0, load().stderr);
    });
  }

  const HEALTHY = {
    'a build config': [{}, { 'index.js': '', 'rollup.config.mjs': OLD }],
    'a build config under a catch-all': [{ exports: { './*': './*' } }, { 'build.js': OLD }],
    'scripts and configs under a pattern': [
      { exports: { './*': './*.js' } },
      { 'vite.config.js': OLD, 'test/a.js': OLD },
    ],
    'a subpath that is shut': [{ exports: { './a/*': './a/*.js', './a/own/*': null } }, { 'a/own/b.js': OLD }],
    'fields for bundlers': [
      { main: 'a.cjs', module: 'b.js', browser: 'b.js' },
      { 'a.cjs': '', 'b.js': OLD },
    ],
    'a main that exports override': [
      { main: 'b.js', exports: './a.js' },
      { 'a.js': '', 'b.js': OLD },
    ],
    TypeScript: [{ exports: { types: './a.d.ts', default: './a.ts' } }, { 'a.d.ts': OLD, 'a.ts': OLD }],
    'module syntax in CommonJS': [{ type: 'commonjs' }, { 'index.js': OLD }],
    'a build that needs a bundler anyway': [
      {},
      { 'index.js': "import './a.js';\nimport './b';", 'a.js': BARE, 'b.js': '' },
    ],
    'a style sheet beside it': [{}, { 'index.js': `${BARE}import './a.css';`, 'a.css': '' }],
    'strings and comments': [{}, { 'index.js': `// ${OLD}export default ${JSON.stringify(OLD)};` }],
    'both keywords': [
      {},
      { 'index.js': "import('./data.json', { assert: { type: 'json' }, with: { type: 'json' } });" },
    ],
    'what works': [{}, { 'index.js': `${NEW}import './a.cjs';`, 'a.cjs': "require('./data.json');" }],
    'a nonsensical manifest': [{ exports: [7, { 0: [] }], bin: 7, main: {}, imports: 'x' }, { 'index.js': OLD }],
  };
  for (const [name, [manifest, files]] of Object.entries(HEALTHY)) {
    test(`healthy: ${name}`, () => {
      const { verdict, dependencies } = diagnosis(app(['dep'], installedAt('node_modules/dep', manifest, files)));
      assert.deepEqual(
        [verdict, dependencies],
        ['healthy', { checked: 1, gaps: [], gapCommands: [], failing: [], warned: [] }],
      );
    });
  }

  test('a file past the entries counts once the project or another package imports it', () => {
    const dep = installedAt('node_modules/dep', {}, { 'index.js': '', 'a.js': OLD, 'b.js': OLD, 'c.js': OLD });
    const user = installedAt('node_modules/user', { dependencies: { dep: '*' } }, { 'index.js': "import 'dep/b.js';" });
    const folder = app(['user'], { ...dep, ...user, 'main.js': "import 'dep/a.js';" });
    assert.deepEqual(failingIn(folder), ['node_modules/dep/a.js:1', 'node_modules/dep/b.js:1']);
  });
});

describe('installs', () => {
  const BROKEN = { 'index.js': OLD };
  const routes = (folder, options) =>
    diagnosis(folder, options).dependencies.failing.map(
      (each) => `${each.name}@${each.version} ${each.broughtBy} ${each.neededIn}`,
    );

  test('npm: each nested copy has its own patch, and a package that nothing asks for is looked at too', () => {
    const folder = app(['top', '@s/dep'], {
      ...installedAt('node_modules/top', { dependencies: { middle: '*' } }),
      ...installedAt('node_modules/middle', { dependencies: { '@s/dep': '2', top: '*' } }),
      ...installedAt('node_modules/middle/node_modules/@s/dep', { version: '2.0.0' }, BROKEN),
      ...installedAt('node_modules/@s/dep', {}, BROKEN),
      ...installedAt('node_modules/stray', {}, BROKEN),
    });
    assert.deepEqual(routes(folder), ['@s/dep@1.0.0 @s/dep .', '@s/dep@2.0.0 top .', 'stray@1.0.0 undefined .']);
    const { status, stdout } = folder.cli(['--doctor']);
    assert.equal(status, 1);
    assert.match(stdout, /^Dependencies +Found 3 failing packages among 5 installed/m);
    assert.match(stdout, /newer version[^]*npx patch-package middle\/@s\/dep\n/);
    assert.equal(stdout.split('npm install patch-package').length, 2);
    assert.equal(folder.read('node_modules/stray/index.js'), OLD);
  });

  test('pnpm: a copy that two workspaces share is named once, and a stale one not at all', () => {
    const copy = (version) => `node_modules/.pnpm/dep@${version}/node_modules/dep`;
    const folder = app([], {
      'pnpm-lock.yaml': '',
      'packages/a/package.json': { dependencies: { dep: '*' } },
      'packages/b/package.json': { dependencies: { dep: '*' } },
      'packages/c/package.json': {},
      ...installedAt(copy('1.0.0'), {}, BROKEN),
      ...installedAt(copy('0.9.0'), { version: '0.9.0' }, BROKEN),
    });
    for (const name of ['a', 'b']) link(folder, `packages/${name}/node_modules/dep`, copy('1.0.0'));
    assert.deepEqual(routes(folder), ['dep@1.0.0 dep packages/a']);
    assert.match(
      folder.cli(['--doctor'], { cwd: 'packages/b' }).stdout,
      /cd \.\.\/\.\.\n +pnpm patch .* dep@1\.0\.0\n/,
    );
    assert.deepEqual(routes(folder, { cwd: 'packages/c' }), []);
  });

  test('a linked workspace is source, and what it needs is looked at', () => {
    const folder = app([], {
      'packages/a/package.json': { dependencies: { b: '*' } },
      ...under('packages/b', { 'package.json': { type: 'module', dependencies: { dep: '*' } }, ...BROKEN }),
      ...installedAt('node_modules/dep', {}, BROKEN),
    });
    link(folder, 'node_modules/b', 'packages/b');
    assert.deepEqual(routes(folder, { cwd: 'packages/a' }), ['dep@1.0.0 dep ../b']);
  });

  const GAPS = {
    ': pnpm install ': { 'pnpm-lock.yaml': '' },
    "Plug'n'Play": { '.pnp.cjs': '', 'yarn.lock': '' },
    'what is not installed: dep': installedAt('node_modules/other'),
    'in server: nothing is installed': {
      ...installedAt('node_modules/dep'),
      'server/package.json': { dependencies: { a: '*' } },
      'server/yarn.lock': '',
    },
  };
  for (const [cause, files] of Object.entries(GAPS)) {
    test(`does not claim health: ${cause.replace(/^: /, '').trim()}`, () => {
      const folder = app(['dep'], files);
      const { status, stdout } = folder.cli(['--doctor']);
      assert.deepEqual([status, diagnosis(folder).verdict], [0, 'incomplete']);
      assert.ok(stdout.replace(/\s+/g, ' ').includes(cause), stdout);
      assert.doesNotMatch(stdout, /Found no import/);
    });
  }
});

describe('a path that is named', () => {
  const COMMAND = { 'cli.js': "await import('./commands/' + process.argv[2]);", 'commands/a.js': '', 'b.js': OLD };
  const TOOL = { bin: 'cli.js' };
  const failingFor = (folder, path) =>
    folder.report(['--doctor', path]).dependencies.failing.map(({ name, isGlobal }) => `${name} ${isGlobal}`);

  test('counts as loaded, and can be pasted from an error as it is', () => {
    const folder = app(['dep'], installedAt('node_modules/dep', TOOL, COMMAND));
    assert.deepEqual(failingIn(folder), []);
    assert.deepEqual(failingFor(folder, `${pathToFileURL(folder.path('node_modules/dep/b.js'))}:1`), ['dep false']);
  });

  const HOLDERS = { npm: {}, 'npx, pnpm, Yarn or Bun': { 'lib/package.json': { dependencies: { tool: '1' } } } };
  for (const [name, files] of Object.entries(HOLDERS)) {
    test(`can be a global install as ${name} makes it, or all of them`, () => {
      const folder = new Folder({
        ...files,
        ...installedAt('lib/node_modules/tool', { dependencies: { dep: '1' } }),
        ...installedAt('lib/node_modules/tool/node_modules/dep', {}, { 'index.js': OLD }),
        'tool.cmd': '"%_prog%"  "%dp0%/lib/node_modules/tool/data.json" %*',
      });
      for (const path of ['lib/node_modules/tool', 'lib/node_modules', 'tool.cmd'])
        assert.deepEqual(failingFor(folder, path), ['dep true'], path);
      assert.doesNotMatch(folder.cli(['--doctor', 'lib/node_modules']).stdout, /^Source/m);
    });
  }

  test('is refused if it does not exist', () => {
    for (const path of ['lib/node_modules/none', 'file:///a%2Fb']) {
      const { status, stderr } = new Folder().cli(['--doctor', path]);
      assert.ok(status === 2 && stderr.includes(path), stderr);
    }
  });
});

describe("a dependency's types", () => {
  const typed = (version, compilerOptions, files, scripts = { build: 'tsc' }) =>
    app(
      ['dep', 'typescript'],
      {
        'a.ts': "import 'dep';",
        'tsconfig.json': { compilerOptions: { module: 'esnext', moduleResolution: 'bundler', ...compilerOptions } },
        ...installedAt('node_modules/typescript', { version }),
        ...installedAt('node_modules/dep', {}, { 'index.js': '' }),
        ...(files ?? { 'node_modules/dep/index.d.ts': OLD }),
      },
      { scripts },
    );
  test('fail without `skipLibCheck` on 6, and with it too on 7', () => {
    assert.deepEqual(diagnosis(typed('5.9.3', {})).fails, []);
    assert.deepEqual(diagnosis(typed('6.0.3', {})).fails, ['build']);
    assert.deepEqual(diagnosis(typed('6.0.3', { skipLibCheck: true })).fails, []);
    assert.deepEqual(diagnosis(typed('7.0.2', { skipLibCheck: true })).fails, ['build']);
  });

  test('count in @types too, and only if a command runs tsc', () => {
    const inTypes = (name) => installedAt(`node_modules/@types/${name}`, {}, { 'index.d.ts': OLD });
    const folder = typed('7.0.2', {}, { ...inTypes('dep'), ...inTypes('unused') });
    assert.deepEqual(failingIn(folder), ['node_modules/@types/dep/index.d.ts:1']);
    assert.deepEqual(failingIn(typed('7.0.2', {}, undefined, {})), []);
  });
});

test('a package that is named has all its files checked, as by --check', () => {
  const folder = app(
    ['dep'],
    installedAt('node_modules/dep', { main: 'index.js' }, { 'index.js': '', 'extra/a.js': OLD }),
  );
  assert.deepEqual([folder.cli(['--doctor']).status, folder.cli(['--doctor', 'node_modules/dep']).status], [0, 1]);
});
