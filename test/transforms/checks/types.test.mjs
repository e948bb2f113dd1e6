import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkFixes, runEngine } from '../../support/engine.mjs';
import { CREATE_REQUIRE, project } from '../../support/project.mjs';
import { installed, tsconfig } from '../../support/toolchain.mjs';
import { TYPED_JSON, TYPED_USES } from '../../support/typed-uses.mjs';

const path = project({ 'typed.json': TYPED_JSON }).path('a.mts');
const run = (use) => runEngine(CREATE_REQUIRE + use, path);

test('which forms keep their types', () => checkFixes(path, TYPED_USES, (use) => CREATE_REQUIRE + use));

test('any other form is a doubt that the type checker settles', () => {
  const [{ doubt, advice }] = run("export const d = require('./typed.json');").findings[0].reasons;
  assert.equal(doubt, 'typescript');
  assert.match(advice, /--verify/);
});

test('a failing `require` is imported in spite of its type, where a real one would not find the file', () => {
  const LOAD = "require('./data.json').port";
  const under = (files) => project({ ...files, 'src/data.json': { port: 1 }, 'src/a.ts': '' }).path('src/a.ts');
  const builtByTsc = (options) =>
    under({
      ...installed('typescript@5.9.3', { scripts: { build: 'tsc', start: 'node dist/a.js' } }),
      ...tsconfig({ module: 'nodenext', outDir: 'dist', rootDir: 'src', resolveJsonModule: true, ...options }),
    });
  const table = {
    'safe type-changes': [`export default ${LOAD};`],
    'safe lazy-load type-changes': [`export default () => ${LOAD};`, `export default flag && ${LOAD};`],
  };
  checkFixes(builtByTsc(), table);
  checkFixes(under(installed('vite@7.3.8')), table);
  const text = `export default ${LOAD};`;
  checkFixes(under({}), { 'safe create-require': [text] });
  const { code, findings } = runEngine(text, builtByTsc({ resolveJsonModule: false }));
  assert.deepEqual([code, findings[0].severity], [text, 'error']);
});

test('a cast goes through `unknown`, unless it names only strings that the file has', () => {
  const isWidened = (type) => run(`use(require('./typed.json') as ${type});`).code.includes('as unknown as');
  const types = ['{ level: string }', 'any', '{ other: string }', '{ admins: string }', 'Config'];
  assert.deepEqual(types.map(isWidened), [false, false, true, true, true]);
});
