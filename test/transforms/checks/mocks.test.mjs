import { FS, LOAD, mock, NAMED, NAMESPACE, READ, REQUIRE, testEvidence } from '../../support/evidence.mjs';

testEvidence({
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
});
