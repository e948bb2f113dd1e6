// Each condition on a loader prefix, with cases on both sides of it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkFixes, runEngine } from '../support/engine.mjs';
import { project, withTool } from '../support/project.mjs';

const MAIN = project().path('main.ts');
const migrated = (text, path = MAIN) => runEngine(text, path, { unsafe: true }).code;

test('what the code does with a sheet', () => {
  const frame = (text) => `import sheet from 'css!./a.css';\n${text}`;
  const table = {
    safe: ['root.adoptedStyleSheets = [sheet as any];', 'const same = sheet; root.adoptedStyleSheets.unshift(same);'],
    'safe css-as-text': [
      'others.push(sheet);',
      'root.adoptedStyleSheets.indexOf(sheet);',
      'push(sheet);',
      'let a = sheet; a = b;',
    ],
    'none css-module': ['const { title } = sheet;', 'sheet.use();', 'use(sheet.toString);'],
  };
  checkFixes(MAIN, table, frame);
  const texts = ['style.textContent = sheet;', 'String(sheet);', 'a.replaceSync(sheet);', "sheet + '';", '`${sheet}`;'];
  const others = ['style.sheet = sheet;', 'use(sheet);', 'sheet === other;', 'tag`${sheet}`;'];
  assert.deepEqual(
    [...texts, ...others].filter((text) => migrated(frame(text)).includes('Array.from(sheet.cssRules')),
    texts,
  );
  const asString = migrated(
    "import text from 'css?exportType=string!./a.css';\nuse({ text }, { a: text });\nexport { text };",
  );
  assert.match(
    asString,
    /use\(\{ text: Array\.from\(text\.cssRules.*\}, \{ a: Array\.from\(text\.cssRules.*\nexport \{ text \};/,
  );
});

test('which requests have a standard form', () => {
  const table = {
    safe: [
      'css?sourceMap!./a.css',
      'css?modules=false!./a.css',
      'css!./a.css?v=1',
      'css!pkg/a.css',
      'json?any!./data.json',
    ],
    'none css-module': ['css?modules!./a.css', 'css!./a.module.css'],
    'none no-standard-loader': ['css?url=false!./a.css'],
    'none not-a-file': ['css!./note.txt', 'json!./data.json?v=1'],
  };
  checkFixes(MAIN, table, (request) => `import unused from '${request}';`);
  const computed = {
    'safe text-import': ['`raw!./${name}`'],
    'none not-a-file': ['`json!./${name}`'],
    '': ["'js' + 'on!./' + name + '.json'"],
  };
  checkFixes(MAIN, computed, (request) => `import(${request});`);
});

test('`css!` styles the page under RequireJS and SystemJS, and not under webpack', () => {
  const styles = (request, files) =>
    migrated(`import unused from '${request}';`, project(files).path('a.js')).includes('adopted');
  const requirejs = withTool('requirejs', '2.3.8');
  const both = withTool('requirejs', '2.3.8', { devDependencies: { webpack: '^5.99.0' } });
  assert.deepEqual([styles('css!./a.css', requirejs), styles('./a.css!css', {})], [true, true]);
  assert.deepEqual([styles('css!./a.css', both), styles('css-loader!./a.css', requirejs)], [false, false]);
  const table = {
    'unsafe amd-require': ["require(['json!./missing.json']);", "requirejs(['css!./a']);"],
    'none not-a-file': ["require(['json!lib/a.json']);"],
  };
  checkFixes(MAIN, table);
});

test('only the `require` of AMD `define` belongs to it', () => {
  const factory = "(function (require) { require(['json!./data.json']); });";
  checkFixes(MAIN, {
    'unsafe amd-require': [`define${factory}`],
    '': [`other${factory}`, "const define = mine; define(['json!./data.json']);"],
  });
});
