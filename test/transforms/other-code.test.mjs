// What the other scripts of a package mean for the rewrite of a load of JSON.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runEngine } from '../support/engine.mjs';
import { CREATE_REQUIRE, NEW, project, withTool } from '../support/project.mjs';

const FS = "import fs from 'node:fs';\n";
const reading = (name) =>
  `${FS}export const { name } = JSON.parse(fs.readFileSync(new URL('./${name}', import.meta.url)));`;
const [READ, READ_MANIFEST] = [reading('data.json'), reading('package.json')];
const REQUIRE = `${CREATE_REQUIRE}export const { name } = require('./data.json');`;
const WRITE = `${FS}fs.writeFileSync(new URL('../data.json', import.meta.url), '{}');`;
const BUMP = "import { execSync } from 'node:child_process';\nexecSync('npm version patch');\n";
const BOTH = { 'main.js': "import './tools/other.js';\nimport './a.js';" };
const NAMED = "import { name } from './data.json';\nexport const get = () => name;";
const NAMESPACE = "import * as data from './data.json';\nexport const get = () => data.name;";
const mock = (call, keys = 'name: 1') => `${call}('./data.json', () => ({ ${keys} }));`;
const NESTED = { 'data.json': { name: 'a', theme: { colour: 'red' } } };
const LOAD = "await import('./a.js');";

/** A named import has to work for its behaviour to matter. */
const VITE = withTool('vite', '7.0.0');
const BUNDLED = { [NAMED]: VITE, [NAMESPACE]: VITE };

/** The text of a.js, the other files, and the script that holds its fix back, if any. */
const CASES = {
  'a writer in the same program': [READ, { ...BOTH, 'tools/other.js': WRITE }, 'other.js'],
  'the same, for a require after a call': [`run();\n${REQUIRE}`, { ...BOTH, 'tools/other.js': WRITE }, 'other.js'],
  'a writer that keeps the path in a variable': [
    READ,
    {
      'b.js': `${FS}const file = new URL('data.json', import.meta.url);${'\n'.repeat(500)}fs.writeFileSync(file, '');${LOAD}`,
    },
    'b.js',
  ],
  'a changed require': [READ, { 'b.js': `${CREATE_REQUIRE}require('./data.json').name = 'b';${LOAD}` }, 'b.js'],
  'a writer that runs by itself': [READ, { 'tools/other.js': WRITE }],
  'a writer of another file by that name': [READ, { ...BOTH, 'tools/other.js': WRITE.replace('../', './out/') }],
  'a copy onto it': [READ, { 'b.js': `${FS}fs.copyFileSync('next.json', path.resolve('data.json'));${LOAD}` }, 'b.js'],
  'a helper that builds its name': [
    `save('data');\n${READ}`,
    { 'b.js': 'fs.writeFileSync(`./${name}.json`, text);' },
    'a.js',
  ],
  'its name as a word, with no such helper': [`use('data');\n${READ}`, {}],
  'a helper that saves it': [READ, { 'b.js': `save('data.json', {});${LOAD}` }, 'b.js'],
  'a writer from the working folder': [READ, { 'b.js': `${FS}fs.writeFileSync('data.json', '');${LOAD}` }, 'b.js'],
  'a writer that the module loads': [`import { b } from './tools/b.js';${READ}`, { 'tools/b.js': WRITE }, 'b.js'],
  'a writer that does not parse': [READ, { ...BOTH, 'tools/other.js': `${WRITE} (` }, 'other.js'],
  'a writer in another package': [READ, { ...BOTH, 'tools/other.js': WRITE, 'tools/package.json': {} }],
  'a new version': [READ_MANIFEST, { 'b.js': BUMP + LOAD }, 'b.js'],
  'a help text that names package.json': [
    READ_MANIFEST,
    { 'b.js': `process.stdout.write('See package.json');${LOAD}` },
  ],
  'a stream onto package.json': [READ_MANIFEST, { 'b.js': `open('package.json').write(text);${LOAD}` }, 'b.js'],
  'a new version, for another file': [READ, { 'b.js': BUMP + LOAD }],
  'a changed import': [READ, { 'b.js': `${NEW}data.name = 'b';${LOAD}` }, 'b.js'],
  'an import that is only read': [READ, { 'b.js': `${NEW}console.log(data.name);${LOAD}` }],
  'a changed import in another program': [READ, { 'b.js': `${NEW}data.name = 'b';` }],
  'a package.json that is passed to other code': [
    READ_MANIFEST,
    { 'b.js': `${NEW.replace('data.', 'package.')}use(data);${LOAD}` },
    'b.js',
  ],
  "Vitest's mock of fs": [READ, { 'a.test.js': `vi.mock('node:fs');${LOAD}` }, 'a.test.js'],
  "Node's mock of fs": [READ, { 'a.test.js': `mock.module('fs', {});${LOAD}` }, 'a.test.js'],
  'a spy on fs': [READ, { 'a.test.js': `${FS}jest.spyOn(fs, 'readFileSync');${LOAD}` }, 'a.test.js'],
  'a mock of fs for another module': [READ, { 'b.test.js': "vi.mock('node:fs');" }],
  'a mock of fs, for a require': [REQUIRE, { 'a.test.js': `vi.mock('node:fs');${LOAD}` }],
  'a mock of node:module': [REQUIRE, { 'a.test.js': `vi.mock('node:module');${LOAD}` }, 'a.test.js'],
  "Vitest's mock of the JSON": [NAMED, { 'a.test.js': mock('vi.mock') + LOAD }, 'a.test.js'],
  'the same, for a namespace': [NAMESPACE, { 'a.test.js': mock('vi.mock') + LOAD }, 'a.test.js'],
  'the same, in a set-up file': [NAMED, { 'test/setup.js': "vi.mock(import('../data.json'), make);" }, 'setup.js'],
  'the same, with the extension left off': [NAMED, { 'a.test.js': "vi.doMock('./data', make);" }, 'a.test.js'],
  "Jest's mock with __esModule": [NAMED, { 'a.test.js': mock('jest.mock', '__esModule: true') }, 'a.test.js'],
  "Jest's mock of an ES module": [NAMED, { 'a.test.js': mock('jest.unstable_mockModule') }, 'a.test.js'],
  "Jest's plain mock": [NAMED, { 'a.test.js': mock('jest.mock') + LOAD }],
  'a mock in a comment': [NAMED, { 'a.test.js': `// ${mock('vi.mock')}` }],
  'a mock of another file by that name': [NAMED, { 'b/data.json': {}, 'b/b.test.js': mock('vi.mock') }],
  'an assignment to an imported key': [NAMED, { 'a.test.js': `${NEW}data.name = 'b';${LOAD}` }, 'a.test.js'],
  'the same, through a type': [NAMED, { 'a.test.ts': `${NEW}(data as any)['name']='b';${LOAD}` }, 'a.test.ts'],
  'the same, to a required file': [
    NAMED,
    { 'a.test.js': "const data = require('./data.json');\ndata.name = 'b';\nrequire('./a.js');" },
    'a.test.js',
  ],
  'a compound assignment': [NAMED, { 'b.js': `${NEW}data.name += '!';${LOAD}` }, 'b.js'],
  'Object.assign': [NAMED, { 'b.js': `${NEW}Object.assign(data, other);${LOAD}` }, 'b.js'],
  'the whole object, passed on': [NAMED, { ...NESTED, 'b.js': `${NEW}use(data);${LOAD}` }, 'b.js'],
  'the object under a key, passed on': [NAMED, { ...NESTED, 'b.js': `${NEW}use(data.theme);${LOAD}` }],
  'the same, for a read': [READ, { ...NESTED, 'b.js': `${NEW}use(data.theme);${LOAD}` }, 'b.js'],
  'an assignment to another object': [NAMED, { 'a.test.js': `${NEW}other.name = data.name;${LOAD}` }],
  'an assignment in another program': [NAMED, { 'b.js': `${NEW}data.name = 'b';` }],
};

for (const [name, [text, files, culprit]] of Object.entries(CASES)) {
  test(`${name} ${culprit ? 'holds the fix back' : 'leaves the fix safe'}`, () => {
    const [{ fix, message }] = runEngine(
      text,
      project({ ...BUNDLED[text], ...files, 'a.js': text }).path('a.js'),
    ).findings;
    assert.equal(fix, culprit ? 'unsafe' : 'safe', message);
    if (culprit) assert.ok(message.includes(`/${culprit} `), message);
  });
}
