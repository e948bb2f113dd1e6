import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import {} from './support/hosts.mjs';
import { app, BARE, DATA, diagnosis, installedAt, placesOf, under } from './support/doctor.mjs';
import { Folder, NEW, OLD, withTool } from './support/project.mjs';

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
