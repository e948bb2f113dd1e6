import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import { Folder } from '../support/project.mjs';

const require = createRequire(import.meta.url);
const { mentionsOf } = require('../../lib/project/mentions.ts');
const { Project } = require('../../lib/project/project.ts');

const BASE = { 'package.json': { name: 'app', dependencies: { kit: '1' } }, 'src/data.json': {} };

function found(folder, name = 'src/data.json') {
  const mentions = Object.values(mentionsOf(new Project(), folder.path(name), folder.root)).flat();
  return mentions.map((each) => `${each.kind} ${path.basename(each.path)}`).sort();
}

const CASES = [
  ['src/a.js', "import data from './data.json';", 'load'],
  ['src/a.js', "import {\n  a,\n} from './data';", 'load'],
  ['src/a.js', "await import(/* lazy */ './data.json');", 'load'],
  ['src/a.js', "require('json!./data.json?x');", 'load'],
  ['src/a.vue', "<script>import data from '@/data'</script>", 'load'],
  ['src/a.js', "vi.mock(import('./data.json'));", 'mock'],
  ['src/a.js', "jest.unstable_mockModule('./data', make);", 'mock'],
  ['src/a.js', "save('elsewhere/data.json');", 'other'],
  ['src/a.js', "/* note */ save('data.json');", 'other'],
  ['src/a.js', "require.resolve('./data');", 'other'],
  ['webpack.config.js', 'export default { test: /data\\.json$/ };', 'other'],
  ['package.json', '{ "scripts": { "make": "echo 1 >data.json" } }', 'other'],
  ['Makefile', 'all:\n\tcp a src/data.json', 'other'],
  ['.github/workflows/ci.yml', 'run: make data.json', 'other'],
  ['tools/make.py', "open('data.json', 'w')", 'other'],
  ['a.js', "import data from './data.json';"],
  ['a.js', "import data from 'kit/data.json';"],
  ['a.js', "save('metadata.json', 'data.json.bak', 'data.json5', await data.json());"],
  ['a.js', '// Reads data.json\n/**\n * Reads data.json\n */'],
  ['a.js', 'start(); // Reads data.json'],
  ['data.json', '{ "$id": "https://example.com/data.json" }'],
  ['README.md', 'Edit data.json'],
  ['.prettierignore', 'data.json'],
  ['Dockerfile', 'COPY data.json .'],
  ['package.json', '{ "files": [\n"data.json"\n] }'],
  ['package.json', '{ "imports": { "#a": "./src/data.json" }, "exports": { ".": { "node": "./src/data.json" } } }'],
];

for (const [name, text, kind] of CASES) {
  test(`${name}: ${JSON.stringify(text)} is ${kind ?? 'no mention'}`, () => {
    assert.deepEqual(found(new Folder({ ...BASE, [name]: text })), kind ? [`${kind} ${path.basename(name)}`] : []);
  });
}

test("a mock counts under the name that package.json's imports gives the file", () => {
  const files = { 'package.json': { imports: { '#settings': './src/data.json' } }, 'a.js': "vi.mock('#settings');" };
  assert.deepEqual(found(new Folder({ ...BASE, ...files })), ['mock a.js']);
});

test('a name with odd characters is found', () => {
  for (const name of ['my data.json', 'données.json', 'data (1).json', '.state.json', 'app.config.json'])
    assert.deepEqual(found(new Folder({ ...BASE, 'a.js': `save('${name}');` }), name), ['other a.js'], name);
});

test('a script is found by each way to write it', () => {
  const folder = new Folder({
    ...BASE,
    'src/server/index.ts': '',
    'src/a.ts': "import './server';",
    'src/b.ts': "import './server/index.js';",
    'src/server/c.ts': "import '.';",
    'src/d.ts': "import './index.js';",
    'vite.config.js': "export default { input: 'src/server' };",
  });
  assert.deepEqual(found(folder, 'src/server/index.ts'), [
    'load a.ts',
    'load b.ts',
    'load c.ts',
    'other vite.config.js',
  ]);
});

test('what git ignores is skipped, and so is another package', () => {
  const save = "save('data.json');";
  const folder = new Folder({
    ...BASE,
    '.gitignore': 'out/\n*.local.js\n',
    'out/a.js': save,
    'src/b.local.js': save,
    'src/c.local.js': save,
    'member/package.json': { name: 'member' },
    'member/d.js': save,
    'tools/package.json': { type: 'commonjs' },
    'tools/e.js': save,
  });
  assert.deepEqual(found(folder), ['other e.js']);
  folder.git('init', '--quiet');
  assert.deepEqual(found(folder), ['other e.js']);
  folder.git('add', '--force', 'src/c.local.js');
  assert.deepEqual(found(folder), ['other c.local.js', 'other e.js']);
});
