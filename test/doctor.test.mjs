import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { NODE_22 } from './support/hosts.mjs';
import { Folder, NEW, OLD, withTool } from './support/project.mjs';

const BARE = "import data from './data.json';\n";
const DATA = { 'data.json': { name: 'data' } };

const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));

/** The files of an ES module package, installed in `folder`. */
function installedAt(folder, manifest, files) {
  const name = folder.split('node_modules/').at(-1);
  return under(folder, { 'package.json': { name, version: '1.0.0', type: 'module', ...manifest }, ...DATA, ...files });
}

function app(dependencies, files, manifest) {
  const ranges = Object.fromEntries(dependencies.map((name) => [name, '*']));
  return new Folder({ 'package.json': { name: 'app', type: 'module', dependencies: ranges, ...manifest }, ...files });
}

function link(folder, name, target) {
  fs.mkdirSync(path.dirname(folder.path(name)), { recursive: true });
  fs.symlinkSync(folder.path(target), folder.path(name));
}

const diagnosis = (folder, options) => folder.report(['--doctor'], options);
const placesOf = (places) => places.map(({ path, line }) => `${path}:${line}`);
const failingIn = (folder) => placesOf(diagnosis(folder).dependencies.failing.flatMap(({ places }) => places));

describe('a dependency fails only through a file that Node loads', () => {
  const IDS = installedAt('node_modules/dep/node_modules/ids', { type: undefined }, { 'index.json': [] });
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
    'JSON behind a subpath import': [
      { imports: { '#d': './data.json' } },
      { 'index.js': "import d from '#d';" },
      'index.js:1',
    ],
    'a package that is JSON': [{}, { 'index.js': "import ids from 'ids';" }, 'index.js:1'],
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
      const folder = app(['dep'], { ...installedAt('node_modules/dep', manifest, files), ...IDS });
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
      assert.deepEqual([verdict, dependencies], ['healthy', { checked: 1, gaps: [], failing: [] }]);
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
    assert.match(stdout, /^Dependencies +3 of 5 installed packages fail/);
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
    assert.match(folder.cli(['--doctor'], { cwd: 'packages/b' }).stdout, /cd \.\.\/\.\.\n +pnpm patch dep@1\.0\.0 /);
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
    'nothing is installed. Install first: pnpm install': { 'pnpm-lock.yaml': '' },
    "Plug'n'Play": { '.pnp.cjs': '', 'yarn.lock': '' },
    'what is not installed: dep': installedAt('node_modules/other'),
    'all of server': {
      ...installedAt('node_modules/dep'),
      'server/package.json': { dependencies: { a: '*' } },
      'server/yarn.lock': '',
    },
  };
  for (const [cause, files] of Object.entries(GAPS)) {
    test(`does not claim health: ${cause}`, () => {
      const folder = app(['dep'], files);
      const { status, stdout } = folder.cli(['--doctor']);
      assert.deepEqual([status, diagnosis(folder).verdict], [0, 'incomplete']);
      assert.ok(stdout.includes(cause), stdout);
      assert.doesNotMatch(stdout, /No import fails/);
    });
  }
});

describe('tools', () => {
  const built = (tool, version, files) =>
    new Folder({
      ...withTool(tool, version, { private: true, scripts: { build: `${tool} -c` } }),
      ...DATA,
      ...under('src', DATA),
      ...files,
    });
  const harmedIn = (folder) =>
    placesOf(diagnosis(folder).tools.flatMap(({ problems }) => problems.flatMap(({ places }) => places)));

  test('one that rejects an attribute that the source has is a failure', () => {
    const folder = built('rollup', '2.79.1', { 'src/a.js': `\n${NEW}`, 'src/b.js': `// ${NEW}`, 'src/c.js': '' });
    const { status, stdout } = folder.cli(['--doctor']);
    assert.deepEqual([status, harmedIn(folder)], [1, ['src/a.js:2']]);
    assert.match(stdout, /^Tools .*\n {2}rollup 2\.79\.1 \(installed\) cannot parse `with`: upgrade/);
  });

  test('with no attribute in the source, it is only in the way', () => {
    const { status, stdout } = built('rollup', '2.79.1', { 'src/a.js': BARE }).cli(['--doctor']);
    assert.equal(status, 0);
    assert.match(stdout, /In the way of a migration:\n {2}rollup 2\.79\.1/);
  });

  test('one that prints `assert` again fails only an import that it leaves in its output', () => {
    const files = {
      'rollup.config.js': 'export default {};',
      'src/a.js': NEW + NEW.replace('data from', 'other from').replace('./', 'dep/'),
    };
    assert.deepEqual(harmedIn(built('rollup', '4.20.0', files)), ['src/a.js:2']);
  });

  test('one that rejects only `import()` does not fail a declaration', () => {
    const call = "import('./data.json', { with: { type: 'json' } });";
    assert.deepEqual(harmedIn(built('vite', '6.0.0', { 'index.html': '', 'src/a.js': NEW + call })), ['src/a.js:2']);
  });

  test('one that takes attributes is named in one line', () => {
    const { status, stdout } = built('esbuild', '0.25.0', { 'src/a.js': NEW }).cli(['--doctor']);
    assert.equal(status, 0);
    assert.match(stdout, /^Tools +esbuild 0\.25\.0 \(installed\) takes attributes\.$/m);
  });
});

describe('leftovers', () => {
  const leftoversOf = (files, manifest) =>
    diagnosis(app([], { ...DATA, ...files }, manifest)).leftovers.map(
      ({ path, line, kind, fails }) => `${path}:${line} ${kind} ${fails}`,
    );
  const CALL = "import('./data.json', { assert: { type: 'json' } })";

  test('are found wherever no transform writes', () => {
    const files = {
      '.github/workflows/ci.yml': `steps:\n  - run: node -e "${CALL}"\n`,
      'README.md': `# A\n\`\`\`js\n${OLD}\`\`\`\n`,
      'generate.js': `${OLD}export const a = \`\n${OLD}\`;\n`,
      'module.hbs': 'import data from "{{path}}" assert { type: "json" };',
      release: `#!/bin/sh\n# ${OLD}node -e "${CALL}"\n`,
      'test/a.js': `export default ${JSON.stringify(OLD)};`,
    };
    assert.deepEqual(leftoversOf(files, { scripts: { a: `node -e '${CALL.replaceAll("'", '"')}'` } }), [
      '.github/workflows/ci.yml:2 workflow true',
      'generate.js:3 string true',
      'module.hbs:1 template true',
      'package.json:1 package script true',
      'release:3 shell script true',
      'README.md:3 document false',
      'test/a.js:1 string false',
    ]);
  });

  test('are not comments, history, patches, ignored files or code that tries both keywords', () => {
    const files = {
      'a.js': `// ${OLD}const options = { assert: { type: 'json' } };\nexport const b = "assert: { type: 'x' }";`,
      'both.sh': "node -e \"import('./data.json', { with: { type: 'json' }, assert: { type: 'json' } })\"",
      'CHANGELOG.md': OLD,
      'patches/dep+1.0.0.patch': `-${OLD}+${NEW}`,
      'vendor/a.sh': OLD,
    };
    assert.deepEqual(leftoversOf(files, { 'import-attributes-codemod': { ignore: ['vendor/**'] } }), []);
  });

  test('include the output of a build that lost or respelt an attribute', () => {
    const files = {
      '.gitignore': 'dist\nserver\n',
      'src/a.js': NEW.replace('./', '../'),
      ...under('dist', { 'a.js': BARE, 'b.js': OLD, 'c.js': NEW, 'bundler.js': `${BARE}import './c';`, ...DATA }),
      ...under('server', { 'main.js': BARE, ...DATA }),
    };
    assert.deepEqual(leftoversOf(files, { scripts: { start: 'node server/main.js' } }), [
      'dist/a.js:1 build output true',
      'dist/b.js:1 build output true',
      'server/main.js:1 build output true',
    ]);
  });

  test('include the ignored files that the source imports, for their `assert` alone', () => {
    const files = {
      '.gitignore': 'made*',
      'a.js': "import './made.js';\nimport './made-bare.js';",
      'made.js': OLD,
      'made-bare.js': BARE,
      'made-unused.js': OLD,
    };
    assert.deepEqual(leftoversOf(files), ['made.js:1 skipped file true']);
  });

  test('in a document do not fail the project, and the printed command rewrites them', () => {
    const folder = app([], { 'a b.md': `\`\`\`js\n${OLD}\`\`\`\n` });
    const { status, stdout } = folder.cli(['--doctor']);
    assert.equal(status, 0);
    folder.succeed('sh', ['-c', /^ {4}node .*/m.exec(stdout)[0]]);
    assert.ok(folder.read('a b.md').includes(NEW));
  });
});

describe('the report', () => {
  test('a healthy project gets a few lines', () => {
    const { status, stdout } = app(['dep'], { 'a.js': NEW, ...DATA, ...installedAt('node_modules/dep') }).cli([
      '--doctor',
    ]);
    assert.equal(status, 0);
    assert.match(stdout, /^(?:.+\n){4}\nNo import fails on Node 22\.\n$/);
  });

  test('counts what a run would do, writes nothing, and prints the run with the same paths', () => {
    const folder = app([], {
      ...under('src', { 'a.js': OLD, 'b.js': OLD.replace("'json'", "'json', x: 'y'"), ...DATA }),
      'other/a.js': OLD,
    });
    const { wouldFix, heldBack, left, failing } = folder.report(['--doctor', 'src']).source;
    assert.deepEqual([wouldFix, heldBack, left, placesOf(failing)], [1, 0, 1, ['src/a.js:1', 'src/b.js:1']]);
    const { status, stdout } = folder.cli(['--doctor', 'src']);
    assert.deepEqual([status, folder.read('src/a.js')], [1, OLD]);
    folder.run('sh', ['-c', /^ {4}node .*/m.exec(stdout)[0]]);
    assert.deepEqual([folder.read('src/a.js'), folder.read('other/a.js')], [NEW, OLD]);
  });

  test('a path in node_modules stands for the project that installed it', () => {
    const folder = app(['dep'], installedAt('node_modules/dep', {}, { 'index.js': '', 'rollup.config.js': OLD }));
    assert.deepEqual(folder.report(['--doctor', 'node_modules/dep']), diagnosis(folder));
    assert.equal(diagnosis(folder).verdict, 'healthy');
  });

  test('a malformed package.json stops it, and is named', () => {
    const { status, stderr } = new Folder({ 'package.json': '{' }).cli(['--doctor']);
    assert.equal(status, 2);
    assert.match(stderr, /package\.json.* not valid JSON/);
  });

  test("a package's name cannot write to the terminal", () => {
    const { stdout } = app(['dep'], installedAt('node_modules/dep', { name: 'dep\x1b[2J' }, { 'index.js': OLD })).cli([
      '--doctor',
    ]);
    assert.ok(stdout.includes('dep\\u001b[2J@1.0.0') && !stdout.includes('\x1b'), stdout);
  });
});
