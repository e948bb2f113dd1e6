import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, test } from 'node:test';
import { app, BARE, DATA, diagnosis, placesOf, under } from '../../support/doctor.mjs';
import { Folder, NEW, OLD } from '../../support/project.mjs';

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

  test('include the ignored modules that the source imports, which get the verdicts of any other file', () => {
    const files = {
      '.gitignore': 'made*',
      'a.js': "import './made.js';\nimport './made-bare.js';",
      'made.js': OLD,
      'made-bare.js': BARE,
      'made-unused.js': OLD,
    };
    assert.deepEqual(leftoversOf(files), ['made-bare.js:1 skipped file true', 'made.js:1 skipped file true']);
    const bundled = { scripts: { build: 'esbuild a.js --bundle' }, devDependencies: { esbuild: '0.25.0' } };
    assert.deepEqual(leftoversOf(files, bundled), ['made.js:1 skipped file true']);
  });

  test('include an ignored module behind an alias or a test, and the printed command mends it', () => {
    const folder = app([], {
      '.gitignore': '.made',
      'tsconfig.json': { compilerOptions: { module: 'esnext', paths: { made: ['./.made/a.js'] } } },
      'a.ts': "import 'made';",
      'test/a.test.js': "import '../.made/b.js';",
      ...under('.made', { 'a.js': OLD, 'b.js': OLD, ...DATA }),
    });
    assert.deepEqual(placesOf(diagnosis(folder).leftovers), ['.made/a.js:1', '.made/b.js:1']);
    folder.succeed('sh', ['-c', /^ {4}node .*/m.exec(folder.cli(['--doctor']).stdout)[0]]);
    assert.equal(diagnosis(folder).verdict, 'healthy');
  });

  test('are not the files outside the named paths, nor those that a setting ignores', () => {
    const files = { 'src/a.js': "import '../lib/b.js';", ...under('lib', { 'b.js': OLD, ...DATA }) };
    assert.deepEqual(app([], files).report(['--doctor', 'src']).leftovers, []);
    assert.deepEqual(leftoversOf(files, { 'import-attributes-codemod': { ignore: ['lib/**'] } }), []);
  });

  const OUTPUT_FOLDERS = {
    'a base in another folder': ['config/made', { 'config/base.json': { compilerOptions: { outDir: 'made' } } }],
    '${configDir}': ['made', { 'config/base.json': { compilerOptions: { outDir: '${configDir}/made' } } }],
    "tsc's flag": ['made', { 'config/base.json': {} }, 'tsc --outDir made'],
  };
  for (const [name, [output, files, build = 'tsc']] of Object.entries(OUTPUT_FOLDERS)) {
    test(`include output in the folder that ${name} gives`, () => {
      const project = { '.gitignore': 'made', 'tsconfig.json': { extends: './config/base.json' }, 'a.ts': '' };
      const found = leftoversOf(
        { ...project, ...files, ...under(output, { 'a.js': OLD, ...DATA }) },
        { scripts: { build } },
      );
      assert.deepEqual(found, [`${output}/a.js:1 build output true`]);
    });
  }

  test("include a workspace's output that lies outside it", () => {
    const files = {
      '.gitignore': 'made',
      'packages/a/package.json': { scripts: { build: 'tsc' } },
      'packages/a/tsconfig.json': { compilerOptions: { outDir: '../../made/a' } },
      ...under('made/a', { 'a.js': OLD, ...DATA }),
    };
    assert.deepEqual(leftoversOf(files), ['made/a/a.js:1 build output true']);
  });

  test('in output that is older than a repair do not fail, and ask for a build', () => {
    const files = {
      '.gitignore': 'dist',
      ...under('src', { 'a.js': OLD, ...DATA }),
      ...under('dist', { 'a.js': OLD, ...DATA }),
    };
    const folder = app([], files, { scripts: { build: 'cp -r src/. dist' } });
    fs.utimesSync(folder.path('dist/a.js'), 1000, 1000);
    assert.equal(folder.cli().status, 0);
    const { status, stdout } = folder.cli(['--doctor']);
    assert.deepEqual([status, diagnosis(folder).verdict], [0, 'incomplete']);
    folder.succeed('sh', ['-c', /^ {4}npm run build$/m.exec(stdout)[0]]);
    assert.equal(diagnosis(folder).verdict, 'healthy');
  });

  test('fail in a script, whatever words its path has, unless it is a fixture', () => {
    const command = `#!/bin/sh\nnode -e "${CALL}"\n`;
    const scripts = ['.github/workflows/e2e.yml', 'bin/test', 'scripts/smoke.test.sh', 'test/run.sh'];
    const generators = ['scripts/openapi-spec.js', 'scripts/update-snapshots.js'];
    const found = leftoversOf({
      ...Object.fromEntries([...scripts, 'test/fixtures/a.sh'].map((name) => [name, command])),
      ...Object.fromEntries(generators.map((name) => [name, `export default ${JSON.stringify(OLD)};`])),
    });
    assert.deepEqual(
      found.filter((each) => !each.endsWith('true')),
      ['test/fixtures/a.sh:2 shell script false'],
    );
    assert.equal(found.length, scripts.length + generators.length + 1);
  });

  test("are no test's because the project lies in a folder of that name", () => {
    const folder = new Folder(
      under('tests/app', { 'package.json': {}, 'a.js': `exports.a = ${JSON.stringify(OLD)};` }),
    );
    assert.equal(folder.report(['--doctor', 'tests/app']).verdict, 'fails');
  });

  test('in a document do not fail the project, and the printed command rewrites them', () => {
    const folder = app([], { 'a b.md': `\`\`\`js\n${OLD}\`\`\`\n` });
    const { status, stdout } = folder.cli(['--doctor']);
    assert.equal(status, 0);
    folder.succeed('sh', ['-c', /^ {4}node .*/m.exec(stdout)[0]]);
    assert.ok(folder.read('a b.md').includes(NEW));
  });
});
