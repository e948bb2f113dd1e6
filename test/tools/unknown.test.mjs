// What the table lacks holds working code, wherever its command stands.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { installed, judged } from '../support/toolchain.mjs';

const running = (scripts, files) => ({ ...installed('acme@1.0.0', { scripts }), ...files });
const workflow = (run) => ({ '.github/workflows/ci.yml': `jobs:\n  test:\n    steps:\n      - run: ${run}\n` });

/** The project, and the names in doubt. */
const CASES = {
  'a build': [running({ build: 'acme' }), ['acme']],
  'a script that the tests call': [running({ test: 'npm run other', other: 'cross-env A=1 acme' }), ['acme']],
  'a loader': [running({ start: 'node --import acme/register main.js' }), ['acme']],
  'a module that Node loads first': [running({ start: 'node -r acme main.js' }), ['acme']],
  'a program that is given a folder of source': [running({ docs: 'acme .' }), ['acme']],
  'one in a workflow': [running({}, workflow('npx acme main.js')), ['acme']],
  'one in a Makefile': [running({}, { Makefile: 'all:\n\tacme main.js\n' }), ['acme']],
  'two programs': [running({ build: 'acme', test: 'other' }), ['acme', 'other']],
  'a program that only releases': [running({ release: 'acme --tag' }), []],
  'one that is given build output': [running({ release: 'acme dist/main.js' }), []],
  'everyday helpers': [running({ test: 'rimraf out && c8 node -r dotenv/config --test && oxlint .' }), []],
};

for (const [name, [files, doubts]] of Object.entries(CASES)) {
  test(name, () => {
    const { reasons } = judged('required', files);
    assert.deepEqual(
      reasons.map(({ doubt }) => doubt),
      doubts,
    );
  });
}

test('a doubt holds no repair', () => {
  assert.equal(judged('assert', running({ build: 'acme' })).verdict, 'error safe');
  assert.equal(judged('plain', running({ build: 'acme', start: 'node main.js' })).verdict, 'error safe');
});

test('a tool that only a command names has the version that it asks for', () => {
  assert.deepEqual(judged('required', workflow('npx eslint@8 .')).codes, ['eslint-version']);
  assert.deepEqual(judged('required', workflow('npx eslint@10 .')).codes, []);
});
