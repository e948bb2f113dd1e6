import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkFixes, runEngine } from '../../support/engine.mjs';
import { CREATE_REQUIRE, project } from '../../support/project.mjs';
import { TYPED_JSON, TYPED_USES } from '../../support/typed-uses.mjs';

const path = project({ 'typed.json': TYPED_JSON }).path('a.mts');
const run = (use) => runEngine(CREATE_REQUIRE + use, path);

test('which forms keep their types', () => checkFixes(path, TYPED_USES, (use) => CREATE_REQUIRE + use));

test('any other form is a doubt that the type checker settles', () => {
  const [{ doubt, advice }] = run("export const d = require('./typed.json');").findings[0].reasons;
  assert.equal(doubt, 'typescript');
  assert.match(advice, /--verify/);
});

test('a cast goes through `unknown`, unless it names only strings that the file has', () => {
  const isWidened = (type) => run(`use(require('./typed.json') as ${type});`).code.includes('as unknown as');
  const types = ['{ level: string }', 'any', '{ other: string }', '{ admins: string }', 'Config'];
  assert.deepEqual(types.map(isWidened), [false, false, true, true, true]);
});
