// Module kind, tsconfig ownership and resolution.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { verdictsIn } from '../support/engine.mjs';
import { CREATE_REQUIRE, NAMED, NEW, OLD, project, withTool } from '../support/project.mjs';

const config = (compilerOptions, rest) => ({
  compilerOptions: { resolveJsonModule: true, ...compilerOptions },
  ...rest,
});
const REQUIRE = "const data = require('./data.json');\n";
const UP = `${CREATE_REQUIRE}export const { version } = require('../package.json');\n`;
const COMMONJS = config({ module: 'commonjs' });
const ESNEXT = config({ module: 'esnext' });

const VERDICTS = {
  'no type, no ESM syntax': [{ 'package.json': {}, 'a.js': REQUIRE }, 'note none'],
  'no type, ESM syntax': [{ 'package.json': {}, 'a.js': `${REQUIRE}export default data;` }, 'error safe'],
  'imports beside module.exports': [{ 'package.json': {}, 'a.js': `${NAMED}module.exports = name;` }, 'note none'],
  "only Flow's type imports": [
    { 'package.json': {}, 'a.js': `import type { A } from './b';\n${REQUIRE}` },
    'note none',
  ],
  'the nearest package.json': [{ 'old/package.json': { type: 'commonjs' }, 'old/a.js': REQUIRE }, 'note none'],
  'nodenext in a CommonJS package': [
    { 'package.json': {}, 'tsconfig.json': config({ module: 'NodeNext' }), 'a.ts': NAMED },
    'note none',
  ],
  'import() under nodenext stays an import': [
    { 'tsconfig.json': config({ module: 'nodenext' }), 'a.cts': "import('./data.json');" },
    'error safe',
  ],
  'import() under commonjs is a require': [
    { 'tsconfig.json': COMMONJS, 'a.ts': "import('./data.json');" },
    'note none',
  ],
  'extends from a package': [
    {
      'tsconfig.json': '{ /* shared */ "extends": "@acme/base/tsconfig.json", }',
      'node_modules/@acme/base/tsconfig.json': COMMONJS,
      'a.ts': NAMED,
    },
    'note none',
  ],
  'references of a solution': [
    {
      'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }, { path: './server' }] },
      'tsconfig.app.json': { ...ESNEXT, include: ['app'] },
      'server/tsconfig.json': COMMONJS,
      'app/a.ts': NAMED,
      'server/a.ts': NAMED,
    },
    'note unsafe, note none',
  ],
  'a file that no tsconfig includes': [
    { 'tsconfig.json': { ...COMMONJS, include: ['src'] }, 'other/a.ts': NAMED },
    'error safe',
  ],
  'a file that the entry point imports': [
    { 'tsconfig.json': { ...COMMONJS, files: ['src/index.ts'] }, 'src/index.ts': "import './a';", 'src/a.ts': NAMED },
    'note unsafe',
  ],
  'a file that an entry point which is not there yet may import': [
    { 'tsconfig.json': { ...COMMONJS, files: ['src/index.ts'] }, 'src/a.ts': NAMED },
    'note unsafe',
  ],
  'a second build as CommonJS': [
    {
      'package.json': { type: 'module', scripts: { build: 'tsc && tsc -p tsconfig.cjs.json' } },
      'tsconfig.json': ESNEXT,
      'tsconfig.cjs.json': COMMONJS,
      'a.ts': NAMED,
    },
    'error unsafe',
  ],
  'JavaScript that tsc does not compile': [{ 'tsconfig.json': COMMONJS, 'a.js': NAMED }, 'error safe'],
  'JavaScript that tsc compiles': [
    { 'tsconfig.json': config({ module: 'commonjs', allowJs: true, outDir: 'dist' }), 'a.js': NAMED },
    'note none',
  ],
  'a base that is not installed': [
    { 'tsconfig.json': { extends: '@acme/base' }, 'a.ts': NAMED, 'b.js': NAMED, 'c.ts': OLD },
    'note unsafe, note unsafe, error safe',
  ],
  'what an incomplete config states': [
    {
      'tsconfig.json': config(
        { module: 'esnext', esModuleInterop: true },
        { extends: './.made/tsconfig.json', include: ['*.ts'] },
      ),
      'a.ts': NAMED,
      'b.js': NAMED,
    },
    'error safe, error safe',
  ],
  'a base in the workspace, with nothing installed': [
    {
      'package.json': { workspaces: ['packages/*'] },
      'packages/base/package.json': { name: '@acme/base' },
      'packages/base/lib.json': COMMONJS,
      'tsconfig.json': { extends: '@acme/base/lib' },
      'a.ts': NAMED,
    },
    'note none',
  ],
  'a base behind an exports map': [
    {
      'node_modules/base/package.json': { exports: { './*': './configs/*.json' } },
      'node_modules/base/configs/lib.json': COMMONJS,
      'tsconfig.json': { extends: ['base/lib'] },
      'a.ts': NAMED,
    },
    'note none',
  ],
  'null takes a setting back': [
    {
      'base.json': config({ module: 'nodenext', rootDir: 'src' }),
      'tsconfig.json': config({ rootDir: null }, { extends: './base' }),
      'src/a.ts': UP,
    },
    'note safe',
  ],
  '${configDir} is the folder of the config that extends': [
    {
      'shared/base.json': config(
        { module: 'nodenext', outDir: '${configDir}/dist' },
        { include: ['${configDir}/src'] },
      ),
      'tsconfig.json': { extends: './shared/base.json' },
      'src/a.ts': UP,
    },
    'note none',
  ],
  'a tsconfig in UTF-16': [
    { 'tsconfig.json': Buffer.from(`\uFEFF${JSON.stringify(COMMONJS)}`, 'utf16le'), 'a.ts': NAMED },
    'note none',
  ],
  'the same, big end first': [
    { 'tsconfig.json': Buffer.from(`\uFEFF${JSON.stringify(COMMONJS)}`, 'utf16le').swap16(), 'a.ts': NAMED },
    'note none',
  ],
  'an excluded file': [
    { 'tsconfig.json': { ...COMMONJS, exclude: ['**/*.spec.ts'] }, 'src/a.spec.ts': NAMED, 'src/b.ts': NAMED },
    'note unsafe, note none',
  ],
  'a jsconfig that checks': [
    { 'jsconfig.json': config({ module: 'es2022', checkJs: true }), 'a.js': NAMED },
    'error unsafe',
  ],
  'a jsconfig for the editor': [{ 'jsconfig.json': config({ module: 'es2022' }), 'a.js': NAMED }, 'error safe'],
  "TypeScript 6's default module": [
    { ...withTool('typescript', '6.0.3'), 'tsconfig.json': config({ target: 'esnext' }), 'a.ts': NAMED },
    'error safe',
  ],
  "TypeScript 5's": [
    { ...withTool('typescript', '5.9.3'), 'tsconfig.json': config({ target: 'esnext' }), 'a.ts': NAMED },
    'error unsafe',
  ],
  "deno.json's imports": [
    {
      'deno.json': { imports: { settings: './data.json', '@/': './' } },
      'a.ts': "import a from 'settings';\nimport b from '@/data';",
    },
    'error safe, error safe',
  ],
  'no resolveJsonModule': [
    { 'tsconfig.json': config({ module: 'nodenext', resolveJsonModule: false }), 'src/a.ts': UP },
    'note none',
  ],
  'outside a stated rootDir': [
    { 'tsconfig.json': config({ module: 'nodenext', rootDir: 'src' }), 'src/a.ts': UP },
    'note safe',
  ],
  'outside an inferred rootDir': [
    { 'tsconfig.json': config({ module: 'nodenext', outDir: 'dist' }), 'src/a.ts': UP },
    'note none',
  ],
  'inside an inferred rootDir, from where tsc would copy it': [
    { 'tsconfig.json': config({ module: 'nodenext', outDir: 'dist' }), 'src/a.ts': UP, 'b.ts': '' },
    'note unsafe',
  ],
  'no output to move': [{ 'tsconfig.json': config({ module: 'nodenext', noEmit: true }), 'src/a.ts': UP }, 'note safe'],
  'not listed in a composite project': [
    { 'tsconfig.json': config({ module: 'nodenext', composite: true }), 'src/a.ts': UP },
    'note none',
  ],
  'a declaration file in a CommonJS package': [
    { 'package.json': {}, 'a.d.ts': "import data from './data.json';" },
    'note none',
  ],
  'a file with comments, which a require hook may strip': [
    { 'a.js': CREATE_REQUIRE + REQUIRE, 'data.json': '{ /* c */ }' },
    'note unsafe',
  ],
  'json! that RequireJS needs': [
    { 'tsconfig.json': config({ module: 'amd' }), 'a.ts': "import data from 'json!./data.json';" },
    'error unsafe',
  ],
  'css! under RequireJS styles the page': [
    { 'package.json': { dependencies: { requirejs: '^2' } }, 'a.js': "import unused from 'css!./a';" },
    'note unsafe',
  ],
  'a required sheet that is unwrapped later': [
    { 'a.js': "const m = require('css-loader?exportType=css-style-sheet!./a.css');\nuse(m.default);" },
    'error none',
  ],
  'x.js wins over x.json': [{ 'a.js': "require('./data');", 'data.js': '' }, ''],
  'x.ts wins over x.json': [{ 'a.ts': "import { name } from './data';", 'data.ts': '' }, ''],
  'x.json.js': [{ 'a.js': "require('./x.json');", 'x.json.js': '' }, ''],
  'a subpath exported as JavaScript': [
    {
      'a.js': "import { a } from 'p/x.json';",
      'node_modules/p/package.json': { exports: { './x.json': './x.js' } },
      'node_modules/p/x.js': '',
    },
    '',
  ],
  'JSON for require only': [
    {
      'a.js': `${CREATE_REQUIRE}require('p');`,
      'node_modules/p/package.json': { exports: { require: './x.json', import: './x.js' } },
      'node_modules/p/x.js': '',
      'node_modules/p/x.json': {},
    },
    'note none',
  ],
};

for (const [name, [files, expected]] of Object.entries(VERDICTS)) {
  test(name, () => assert.equal(verdictsIn(project(files)).join(', '), expected));
}

test('the sources that a CommonJS package ships stay', () => {
  const folder = project({ 'node_modules/p/package.json': {}, 'node_modules/p/src/a.ts': NAMED });
  assert.deepEqual(folder.verdicts(['node_modules/p']), ['note none']);
});

for (const [name, text, extension] of [
  ['package.json', '{ "type": ', 'js'],
  ['tsconfig.json', '{ "compilerOptions": { "module" "esnext" } }', 'ts'],
  ['tsconfig.json', '{ "extends": "./tsconfig.json" }', 'ts'],
]) {
  test(`a malformed ${name} is named once, and only \`assert\` is mended under it: ${text}`, () => {
    const folder = project({
      [`sub/${name}`]: text,
      [`sub/a.${extension}`]: OLD + NAMED,
      [`sub/b.${extension}`]: OLD,
      'main.js': NAMED,
    });
    const { status, output } = folder.cli();
    assert.equal(status, 2);
    assert.equal(output.split(`sub/${name}`).length, 2, output);
    assert.equal(folder.read(`sub/a.${extension}`), NEW + NAMED);
    assert.equal(folder.prints(), 'demo');
  });
}
