// In checked code, `any` may become the file's own type only where that fits.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkFixes, runEngine } from '../support/engine.mjs';
import { CREATE_REQUIRE, project, withTool } from '../support/project.mjs';
import { PRELUDE, TYPED_JSON, TYPED_USES } from '../support/typed-uses.mjs';

const LOAD = "require('./typed.json')";
const frame = (text) => `${CREATE_REQUIRE}${text.replaceAll('LOAD', LOAD)}`;
const under = (options, files) =>
  project({
    ...files,
    'typed.json': TYPED_JSON,
    'tsconfig.json': { compilerOptions: { module: 'preserve', noEmit: true, allowJs: true, ...options } },
  });
const folder = under({});

test('each use has to fit', () => {
  checkFixes(folder.path('a.ts'), TYPED_USES, (text) => frame(`${PRELUDE}const d = LOAD;\n${text}`));
  const names = {
    safe: ["use(require('./package.json').name);"],
    'unsafe type-changes': ["use(require('./data.json').name);"],
  };
  checkFixes(folder.path('a.ts'), names, frame);
});

test('an item may be undefined under noUncheckedIndexedAccess', () => {
  const text = 'console.log(LOAD.tags[0].length);';
  checkFixes(folder.path('a.ts'), { safe: [text] }, frame);
  checkFixes(under({ noUncheckedIndexedAccess: true }).path('a.ts'), { 'unsafe type-changes': [text] }, frame);
});

test('a cast is kept, through `unknown` if it may not overlap', () => {
  const migrated = (type) => runEngine(frame(`use(LOAD as ${type});`), folder.path('a.ts')).code.split('\n')[1];
  assert.equal(migrated('{ port: number }'), 'use(typed as { port: number });');
  assert.equal(migrated('Imported'), 'use(typed as unknown as Imported);');
});

test('JavaScript is checked under checkJs or @ts-check, and nothing under @ts-nocheck', () => {
  const use = frame('use(LOAD.level);');
  const checked = under({ checkJs: true });
  checkFixes(folder.path('a.js'), {
    safe: [use, `${use}\n// @ts-check`],
    'unsafe type-changes': [`// @ts-check\n${use}`],
  });
  checkFixes(checked.path('a.js'), { safe: [`// @ts-nocheck\n${use}`], 'unsafe type-changes': [use] });
  checkFixes(folder.path('a.ts'), { safe: [`// @ts-nocheck\n${use}`] });
});

test('a JSDoc type is a stated type', () => {
  const table = {
    safe: [
      '/** @type {{ level: string }} */\nconst d = LOAD; use(d);',
      '/** @type {any} */\nexport const d = LOAD;',
      'use(/** @type {{ port: number }} */ (LOAD));',
      '/** @type {number} */\nlet other;\nconst d = LOAD;',
    ],
    'unsafe type-changes': [
      '/** @type {Config} */\nconst d = LOAD;',
      '/** @type {?string} */\nconst d = LOAD;',
      'const a = 1, /** @type {number} */ d = LOAD;',
      'console.log(/** @type {Config} */ (LOAD));',
    ],
  };
  checkFixes(under({ checkJs: true }).path('a.js'), table, frame);
  assert.match(runEngine(frame(table.safe[0]), folder.path('a.js')).code, /\*\/\nconst d = typed;/);
});

test('an exported constant needs a type under isolatedDeclarations', () => {
  const exported = ["export { port } from './typed.json';", "import { port } from './typed.json'; export { port };"];
  const local = "import { port } from './typed.json'; use(port);";
  checkFixes(under({ isolatedDeclarations: true }, withTool('tsx', '4.20.0')).path('a.ts'), {
    safe: [local],
    'unsafe isolated-declarations': exported,
  });
  checkFixes(folder.path('a.ts'), { safe: exported });
});

test('no fix is safe where @ts-expect-error may lose its error', () => {
  const EXPECT = '// @ts-expect-error\n';
  const covered = [
    `${EXPECT}import d from './typed.json';`,
    `${EXPECT}\n// Why.\nimport d from './typed.json' assert { type: 'json' };`,
    `import {\n  port,\n  ${EXPECT}} from './typed.json';`,
    `const all = await import('./typed.json');\n${EXPECT}use(all.port);`,
  ];
  const others = [`${EXPECT}use(1);\nimport d from './typed.json';`, "// @ts-ignore\nimport d from './typed.json';"];
  checkFixes(folder.path('a.ts'), { safe: others, 'unsafe ts-expect-error': covered });
  checkFixes(folder.path('a.js'), { safe: covered.slice(0, 2) });
  const severities = covered.map((text) => runEngine(text, folder.path('a.ts')).findings[0].severity);
  assert.deepEqual(severities, ['note', 'error', 'note', 'note']);
});

test('an attribute in a file that compiles to `require` is reported', () => {
  const verdicts = (options, lead = '', name = 'a.ts') =>
    ['with', 'assert'].map((keyword) => {
      const text = `${lead}import d from './typed.json' ${keyword} { type: 'json' };`;
      const [finding] = runEngine(text, under({ module: 'commonjs', ...options }).path(name)).findings;
      if (finding) assert.equal(/`require`/.test(finding.message), name === 'a.ts');
      return finding && `${finding.severity} ${finding.fix}`;
    });
  assert.deepEqual(verdicts({ noEmit: false }), ['error none', 'error none']);
  assert.deepEqual(verdicts({}), ['note none', 'error safe']);
  assert.deepEqual(verdicts({ noEmit: false }, '// @ts-ignore\n'), ['note none', 'error safe']);
  assert.deepEqual(verdicts({ noEmit: false }, '', 'a.d.ts'), [undefined, 'error safe']);
  const typeOnly = "import type { A } from 'a' with { 'resolution-mode': 'import' };";
  checkFixes(under({ module: 'commonjs', noEmit: false }).path('a.ts'), { '': [typeOnly] });
});
