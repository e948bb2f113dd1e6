// Every Node that a package states counts.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { installed, judged } from '../support/toolchain.mjs';

const engines = (node) => ({ 'package.json': { type: 'module', engines: { node } } });

/** The source, the project, and the verdict with its codes. */
const CASES = {
  'a range that admits an old Node': ['required', engines('>=18'), 'note unsafe engines-admit-old-node'],
  'a range that admits none': ['required', engines('^18.20 || >=20.10'), 'note safe'],
  'a pinned line is its last release': ['required', { '.nvmrc': '20' }, 'note safe'],
  'an image': ['required', { Dockerfile: 'FROM node:16-alpine' }, 'note unsafe engines-old-node'],
  '`assert` under a range': ['assert', engines('>=16'), 'error safe'],
  '`assert` where every pin is old': ['assert', { '.nvmrc': '18.17.1' }, 'note unsafe engines-old-node'],
  '`assert` under a range of old Nodes alone': ['assert', engines('16.x'), 'note unsafe engines-old-node'],
  '`assert` where one is not': ['assert', { '.nvmrc': '22', Dockerfile: 'FROM node:16' }, 'error safe'],
  'an import that a runner loads': [
    'plain',
    installed('tsx@4.20.0', { engines: { node: '>=18' }, scripts: { start: 'tsx main.js' } }),
    'note safe',
  ],
};

for (const [name, [source, files, expected]] of Object.entries(CASES)) {
  test(name, () => {
    const { verdict, codes } = judged(source, files);
    assert.equal([verdict, ...codes].join(' '), expected);
  });
}

test('the step raises a range, and keeps its gaps', () => {
  const [{ advice, remedy }] = judged('required', engines('^20 || >=22')).reasons;
  assert.deepEqual([advice, remedy.action], ['raise it to at least "^20.10.0 || >=22"', 'edit']);
});
