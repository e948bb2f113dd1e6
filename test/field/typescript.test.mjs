// Projects are compiled by the real tsc before and after: no new error, and the same output paths.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { HOST_MODULES } from '../support/hosts.mjs';
import { CREATE_REQUIRE, project, withTool } from '../support/project.mjs';
import { TYPED_JSON, TYPED_USES } from '../support/typed-uses.mjs';

const TYPES =
  "declare module 'node:module' { export function createRequire(url: string): (id: string) => any; }\ninterface ImportMeta { url: string }\ndeclare const console: { log(...values: unknown[]): void };\n";
const NAMED = "import { k } from './conf.json';\nconsole.log(k);\n";
const REQUIRES = `${CREATE_REQUIRE}const { k } = require('./conf.json');\nconsole.log(k, require('../package.json').type);\n`;

function typescriptProject(options, files, rest = { include: ['src'] }) {
  const compilerOptions = {
    target: 'es2022',
    lib: ['es2022'],
    types: [],
    strict: true,
    skipLibCheck: true,
    outDir: 'dist',
    resolveJsonModule: true,
    ...options,
  };
  return project({
    'tsconfig.json': { compilerOptions, ...rest },
    'src/env.d.ts': TYPES,
    'src/conf.json': { k: 1 },
    '.gitignore': 'dist',
    ...files,
  });
}

function compile(folder, compiler = 'typescript') {
  fs.rmSync(folder.path('dist'), { recursive: true, force: true });
  fs.mkdirSync(folder.path('dist'));
  const { stdout } = folder.run(process.execPath, [path.join(HOST_MODULES, compiler, 'lib/tsc.js')]);
  const scripts = fs.readdirSync(folder.path('dist'), { recursive: true }).filter((name) => /\.[cm]?js$/.test(name));
  return { errors: stdout.match(/TS\d+/g) ?? [], scripts };
}

test('nodenext: the errors go, and the output stays where it was', () => {
  const old = "import conf from './conf.json' assert { type: 'json' };\nconsole.log(conf.k);\n";
  const folder = typescriptProject(
    { module: 'nodenext' },
    { 'src/named.ts': NAMED, 'src/old.ts': old, 'src/requires.ts': REQUIRES, 'src/common.cts': NAMED },
  );
  const before = compile(folder);
  assert.notDeepEqual(before.errors, []);
  assert.equal(folder.cli().status, 0);
  assert.deepEqual(compile(folder), { errors: [], scripts: before.scripts });
  assert.deepEqual(
    ['named.js', 'old.js', 'requires.js', 'common.cjs'].map((name) => folder.prints(`dist/${name}`)),
    ['1', '1', '1 module', '1'],
  );
  assert.match(folder.read('src/requires.ts'), /require\('\.\/conf\.json'\)[^]*require\('\.\.\/package\.json'\)/);
});

const BUNDLER = { module: 'esnext', moduleResolution: 'bundler' };
const HEALTHY = {
  bundler: [BUNDLER, true],
  preserve: [{ module: 'preserve', resolveJsonModule: undefined }, true],
  commonjs: [{ module: 'commonjs' }, false],
  'commonjs, implied by the target': [{ target: 'es5' }, false],
  es2022: [{ ...BUNDLER, module: 'es2022' }, false],
  'es6, implied by the target': [{ moduleResolution: 'bundler' }, false],
  'node resolution with no default imports': [{ module: 'esnext', moduleResolution: 'node' }, false],
};

for (const [name, [options, isRewritten]] of Object.entries(HEALTHY)) {
  test(`${name}: tsc has no new error, and the same output paths`, () => {
    const folder = typescriptProject(options, {
      'src/named.ts': `${NAMED}export const later = () => import('./conf.json').then((m) => m.k);\n`,
    });
    const before = compile(folder);
    folder.cli();
    assert.deepEqual(compile(folder), before);
    assert.equal(folder.read('src/named.ts').includes('with'), isRewritten);
    if (isRewritten) return;
    // What was held back would indeed have broken it.
    folder.cli(['--unsafe', '--assume-esm']);
    assert.notDeepEqual(compile(folder).errors, before.errors);
  });
}

test('node16 takes attributes in import() only', () => {
  const folder = typescriptProject(
    { module: 'node16' },
    { 'src/a.ts': "import conf from './conf.json';\nconsole.log(conf, (await import('./conf.json')).default);\n" },
  );
  assert.deepEqual(folder.verdicts(), ['error unsafe', 'error safe']);
  folder.cli();
  assert.deepEqual(compile(folder).errors, []);
});

test('a require whose type would not fit waits for --unsafe', () => {
  const folder = typescriptProject(
    { module: 'nodenext' },
    { 'src/a.ts': `${CREATE_REQUIRE}console.log(require('./conf.json').optional);\n` },
  );
  assert.deepEqual(folder.verdicts(), ['note unsafe']);
  folder.cli(['--unsafe']);
  assert.deepEqual(compile(folder).errors, ['TS2339']);
});

test('every use that is called safe compiles with the type of the file', () => {
  const sources = TYPED_USES.safe.map((uses, index) => [`src/use${index}.ts`, `${CREATE_REQUIRE}${uses}\n`]);
  const files = { 'src/typed.json': TYPED_JSON, ...Object.fromEntries(sources) };
  const folder = typescriptProject({ module: 'nodenext', noEmit: true }, files);
  assert.deepEqual(compile(folder).errors, []);
  folder.cli();
  for (const name of Object.keys(files)) assert.doesNotMatch(folder.read(name), /require/i);
  assert.deepEqual(compile(folder).errors, []);
});

test('a CSS import waits for a declaration of its own', () => {
  const declared = (pattern) => `declare module '${pattern}' { const sheet: object; export default sheet; }\n`;
  const files = { 'src/a.ts': "import sheet from 'css!./a.css';\n", 'src/css.d.ts': declared('css!*') };
  const folder = typescriptProject(BUNDLER, files);
  assert.deepEqual(folder.verdicts(), ['error unsafe']);
  folder.cli(['--unsafe']);
  assert.deepEqual(compile(folder).errors, ['TS2307']);

  assert.equal(folder.write({ ...files, 'src/css.d.ts': declared('*.css') }).cli().status, 0);
  assert.deepEqual(compile(folder).errors, []);
});

test('TypeScript 5.2 cannot parse `with`, so `assert` stays', () => {
  const old = "import conf from './conf.json' assert { type: 'json' };\nconsole.log(conf.k);\n";
  const folder = typescriptProject(BUNDLER, { 'src/a.ts': old, 'tool.mjs': old, ...withTool('typescript', '5.2.2') });
  assert.deepEqual(folder.verdicts(), ['error unsafe', 'error safe']);
  assert.deepEqual(compile(folder, 'typescript-5.2').errors, []);
  folder.cli(['--unsafe']);
  assert.notDeepEqual(compile(folder, 'typescript-5.2').errors, []);
});

test('TypeScript 6 resolves JSON, and roots the project, by default', () => {
  const files = { 'src/a.ts': REQUIRES, ...withTool('typescript', '6.0.3') };
  const folder = typescriptProject({ module: 'esnext', resolveJsonModule: undefined }, files, { include: ['**/*.ts'] });
  folder.write({ 'build.ts': 'export {};\n' });
  const before = compile(folder, 'typescript-6');
  assert.deepEqual(folder.verdicts(), ['note unsafe', 'note unsafe']);
  folder.write({ 'src/a.ts': `${CREATE_REQUIRE}console.log(require('./conf.json') as { k: number });\n` });
  folder.cli(['--unsafe']);
  assert.doesNotMatch(folder.read('src/a.ts'), /require/i);
  assert.deepEqual(compile(folder, 'typescript-6'), { errors: [], scripts: before.scripts });
});
