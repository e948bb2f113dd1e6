import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { BARE, diagnosis, placesOf, using } from '../../support/doctor.mjs';
import { CREATE_REQUIRE, NEW, OLD } from '../../support/project.mjs';
import { tsconfig } from '../../support/toolchain.mjs';

const problemsIn = (folder) => diagnosis(folder).tools.flatMap(({ problems }) => problems);
const harmedIn = (folder) => placesOf(problemsIn(folder).flatMap(({ places }) => places));
const screenOf = (folder) => folder.cli(['--doctor']).stdout.replace(/\s+/g, ' ');

const ROLLUP = { build: 'rollup -c' };

describe('a tool fails', () => {
  test('where it rejects an attribute that the source has, and comes with its command', () => {
    const folder = using('rollup@3.10.0', ROLLUP, { 'src/a.js': `\n${NEW}`, 'src/b.js': `// ${NEW}`, 'src/c.js': '' });
    const { status, stdout } = folder.cli(['--doctor']);
    assert.deepEqual([status, harmedIn(folder)], [1, ['src/a.js:2']]);
    assert.match(stdout, /^Tools .*\n {2}Rollup 3\.10\.0 cannot parse `with`\n.*\n.*\n +npm install -D rollup@\^3/m);
  });

  test('by printing `assert` again only for an import that it leaves in its output', () => {
    const files = {
      'rollup.config.js': 'export default {};',
      'src/a.js': NEW + NEW.replace('data from', 'other from').replace('./', 'dep/'),
    };
    assert.deepEqual(harmedIn(using('rollup@4.20.0', ROLLUP, files)), ['src/a.js:2']);
  });

  test('on `import()` alone if it takes a declaration', () => {
    const call = "import('./data.json', { with: { type: 'json' } });";
    const folder = using('vite@6.0.0', { dev: 'vite' }, { 'index.html': '', 'src/a.js': NEW + call });
    assert.deepEqual(harmedIn(folder), ['src/a.js:2']);
  });

  test('on an ignored module that the source imports', () => {
    const files = { '.gitignore': 'made.js', 'src/a.js': "import './made.js';", 'src/made.js': NEW };
    assert.deepEqual(harmedIn(using('esbuild@0.18.0', { build: 'esbuild src/a.js --bundle' }, files)), [
      'src/made.js:1',
    ]);
  });

  const STAGES = {
    build: ['esbuild@0.18.0', 'esbuild a.test.js --bundle'],
    test: ['@playwright/test@1.40.0', 'playwright test'],
    lint: ['prettier@2.8.8', 'prettier --check .'],
  };
  for (const [stage, [tool, command]] of Object.entries(STAGES)) {
    test(`the ${stage}, and the verdict does not blame Node`, () => {
      const folder = using(tool, { [stage]: command }, { 'a.test.js': NEW });
      assert.deepEqual(diagnosis(folder).fails, [stage]);
      assert.match(screenOf(folder), new RegExp(`Fails in the ${stage}s?\\.`));
    });
  }

  test('with a limit that lasts, and is not told to leave the import as it is', () => {
    const files = { 'src/a.ts': NEW, ...tsconfig({ module: 'commonjs' }) };
    const [{ remedy }] = problemsIn(using('typescript@5.9.3', { build: 'tsc' }, files, { type: undefined }));
    assert.match(remedy, /remove it/);
  });
});

describe('a tool does not fail', () => {
  test('on a file that its command leaves out', () => {
    assert.deepEqual(
      problemsIn(using('eslint@8.57.0', { lint: 'eslint src' }, { 'build.js': NEW, 'src/a.js': '' })),
      [],
    );
  });

  test('for certain if no command runs it, or if it has a list of files to ignore', () => {
    const folders = [
      using('prettier@2.8.8', { test: 'node --test' }, { 'src/a.js': NEW }),
      using('prettier@2.8.8', { lint: 'prettier --check .' }, { 'src/a.js': NEW, '.prettierignore': 'src' }),
      using('eslint@8.57.0', { lint: 'eslint .' }, { 'src/a.js': NEW, '.eslintrc.json': { ignorePatterns: ['src'] } }),
      using(['eslint@8.57.0', 'eslint-plugin-import@2.31.0'], { lint: 'eslint src' }, { 'build.js': NEW }),
    ];
    for (const folder of folders) assert.deepEqual(harmedIn(folder), []);
  });

  test('for certain if only its config shows it, as after a repair under a tsconfig that no command names', () => {
    const files = { 'src/a.ts': OLD, ...tsconfig({ module: 'es2022' }) };
    const folder = using(['typescript@5.9.3', 'tsx@4.20.0'], { start: 'tsx src/a.ts' }, files);
    assert.equal(folder.cli().status, 0);
    const [{ places, doubtfulPlaces }] = problemsIn(folder);
    assert.deepEqual([diagnosis(folder).verdict, places, placesOf(doubtfulPlaces)], ['incomplete', [], ['src/a.ts:1']]);
  });

  test('under a preset that cannot be read, though it does under an old `ecmaVersion`', () => {
    const verdictUnder = (section) => {
      const files = { 'src/a.js': NEW, 'eslint.config.js': `import acme from 'acme';\nexport default [${section}];` };
      return diagnosis(using(['eslint@9.30.0', 'acme@1.0.0'], { lint: 'eslint src' }, files)).verdict;
    };
    assert.equal(verdictUnder('acme'), 'healthy');
    assert.equal(verdictUnder('{ languageOptions: { ecmaVersion: 2022 } }'), 'fails');
  });
});

describe('what is in the way', () => {
  test('is said once, in the plan', () => {
    const folder = using('rollup@2.79.1', ROLLUP, { 'src/a.js': BARE });
    assert.equal(diagnosis(folder).verdict, 'healthy');
    assert.deepEqual(screenOf(folder).match(/Rollup 2\.79\.1 cannot/g), ['Rollup 2.79.1 cannot']);
  });

  test('is not a limit whose finding a lasting reason holds anyway', () => {
    const lazy = `${CREATE_REQUIRE}export const load = () => require('./data.json');`;
    assert.deepEqual(problemsIn(using('prettier@2.8.8', { lint: 'prettier --check .' }, { 'a.js': lazy })), []);
  });

  test('can be nothing, which takes one line', () => {
    const { status, stdout } = using('esbuild@0.25.0', { build: 'esbuild src/a.js' }, { 'src/a.js': NEW }).cli([
      '--doctor',
    ]);
    assert.equal(status, 0);
    assert.match(stdout, /^Tools +Found no problem with esbuild 0\.25\.0\.$/m);
  });
});

describe("standard's own ESLint", () => {
  const linting = (name, manifest, lint = name) =>
    using(`${name}@17.0.0 > eslint@8.57.1`, { lint }, { 'src/a.js': NEW }, manifest);

  for (const name of ['standard', 'semistandard']) {
    test(`fails under ${name}, and is told to take another parser`, () => {
      const [{ places, remedy, commands }] = problemsIn(linting(name));
      assert.deepEqual([placesOf(places), commands], [['src/a.js:1'], []]);
      assert.ok(remedy.includes(`set \`${name}.parser\``), remedy);
    });
  }

  test('does not, with another parser, on an ignored file, or under another wrapper', () => {
    const folders = [
      linting('standard', { standard: { parser: '@babel/eslint-parser' } }),
      linting('standard', {}, 'standard --parser @babel/eslint-parser'),
      linting('standard', { standard: { ignore: ['src'] } }),
      linting('acme-lint'),
    ];
    for (const folder of folders) assert.deepEqual(harmedIn(folder), []);
  });
});
