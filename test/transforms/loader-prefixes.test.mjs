// Each condition on a loader prefix, with cases on both sides of it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkFixes, runEngine } from '../support/engine.mjs';
import { project, withTool } from '../support/project.mjs';
import { installed } from '../support/toolchain.mjs';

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

test('a `json!` import whose type changes is repaired with a warning, and is a doubt where it works', () => {
  const uses = [
    "import data from 'json!./data.json'; use(data.optional);",
    "export { default } from 'json!./data.json';",
    "use((await import('json!./data.json')).default);",
  ];
  checkFixes(MAIN, { 'safe type-changes': uses, safe: ["import data from 'json!./data.json'; use(data.name);"] });
  checkFixes(project().path('main.js'), { safe: uses });
  const working = project(installed(['webpack@5.114.0', 'json-loader@0.5.7'])).path('main.ts');
  const [{ severity, reasons }] = runEngine(uses[0].replace('json!', '!!json-loader!'), working).findings;
  assert.deepEqual([severity, reasons[0].code, reasons[0].doubt], ['note', 'type-changes', 'typescript']);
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

const underVite = project(withTool('vite', '7.3.8')).path('main.js');
const underWebpack = (rules, name = 'main.js') =>
  project({
    ...installed(['webpack@5.114.0', 'style-loader@4.0.0', 'css-loader@7.1.5']),
    'webpack.config.cjs': `module.exports = { module: { rules: [${rules}] } };`,
  }).path(name);
const CSS_RULE = "{ test: /\\.css$/, use: ['style-loader', 'css-loader'] }";

function checkRewrites(path, pairs) {
  for (const [before, after] of pairs) assert.equal(runEngine(before, path).code, after);
}

test('under Vite, every spelling of a prefix that only styles the page goes', () => {
  const requests = {
    './a.css': [
      'style!css!./a.css',
      '!!style-loader!css-loader?sourceMap!./a.css',
      'style!css!postcss!./a.css',
      'style!raw!./a.css',
      'style!./a.css',
      'style-loader!./a.css',
      'css!./a',
      './a.css!',
      './a.css!css',
    ],
    './imports.css': ['style!css!./imports.css'],
    './a.scss': ['!style!css!sass!./a.scss'],
    'pkg/a.less': ['style!css!less!pkg/a.less'],
    alias: ['style!css!alias', 'style!css!sass!alias'],
  };
  for (const [plain, spellings] of Object.entries(requests))
    checkRewrites(
      underVite,
      spellings.map((request) => [`import '${request}';`, `import '${plain}';`]),
    );
});

test('under Vite, a plain import binds no name, and no `require` is left in an ES module', () => {
  const inModule = (pair) => pair.map((text) => `${text}\nexport {};\n`);
  const pairs = [
    ['import unused from "style!css!./a.css" // Why.', 'import "./a.css" // Why.'],
    ["require('style!css!./a.css');", "import './a.css';"],
    ["const unused = require('style!css!./a.css');", "import './a.css';"],
    ["if (dark) require('style!css!./a.css');", "if (dark) import('./a.css');"],
    ['require(`style!css!./${theme}.css`);', 'import(`./${theme}.css`);'],
    ["await import('style!css!./a.css');", "await import('./a.css');"],
  ];
  checkRewrites(underVite, pairs.map(inModule));
});

test('a prefix stays where a plain import would not do the same', () => {
  checkFixes(underVite, {
    'none css-module': [
      "import classes from 'style!css!./a.css'; use(classes.title);",
      "import classes from 'style!css!./a.css'; const unused = classes;",
      "import 'style!css?modules!./a.css';",
      "export { default } from 'style!css!./a.css';",
      "export * from 'style!css!./a.css';",
    ],
    'none no-standard-loader': [
      "import 'style!css!sass!./a.css';",
      "import 'style!css!less?strictMath!./a.less';",
      "import 'style/useable!css!./a.css';",
      "import 'style/url!file!./a.css';",
    ],
    'none not-a-file': ["import 'css!theme';"],
  });
});

test("under Vite, the error for a sheet's value names `?inline`", () => {
  const text = "import css from 'css!./a.css';\nuse(css);\n";
  const { code, findings } = runEngine(text, underVite);
  assert.deepEqual([code, findings[0].severity], [text, 'error']);
  assert.match(findings[0].reasons.map(({ advice }) => advice).join(), /\?inline/);
});

test("under webpack's rule, a prefix that fails goes, and one that gets round the rule stays", () => {
  const extracted = "{ test: /\\.s?css$/, use: [MiniCssExtractPlugin.loader, 'css-loader', 'sass-loader'] }";
  checkRewrites(underWebpack(extracted), [["import 'style!css!sass!./a.scss';", "import './a.scss';"]]);
  checkRewrites(underWebpack(CSS_RULE, 'main.cjs'), [["require('style!css!./a.css');", "require('./a.css');"]]);
  const table = {
    'safe css-plain-import': ['style!css!./a.css', 'style-loader!css-loader!./a.css', '!!style!css!./a.css'],
    'unsafe css-plain-import': ['!!style-loader!css-loader!./a.css', '!style-loader!css-loader!./a.css'],
    'none css-needs-rule': ['style!css!sass!./a.scss'],
  };
  checkFixes(underWebpack(CSS_RULE), table, (request) => `import '${request}';`);
});

test('where webpack has no rule for CSS, the sheet is adopted, and CommonJS is told to add one', () => {
  assert.match(runEngine("import 'style!css!./a.css';", underWebpack('')).code, /type: 'css' \};\s+document\.adopted/);
  checkFixes(underWebpack('', 'main.cjs'), { 'none css-needs-rule': ["require('style!css!./a.css');"] });
});

test('a run that rebuilds the text of a sheet says that its comments are lost', () => {
  const { findings } = runEngine("import css from 'css!./a.css';\nuse(`${css}`);", MAIN);
  assert.match(findings[0].advice.map(({ message }) => message).join(), /loses its comments/);
});

test('a CSS module script whose value is used stays an error under Vite', () => {
  const script = (keyword) => `import sheet from './a.css' ${keyword} { type: 'css' };\nuse(sheet);\n`;
  assert.equal(runEngine(script('assert'), underVite).code, script('with'));
  checkFixes(underVite, {
    'none vite-css, safe': [script('assert')],
    'none vite-css': [script('with'), "use(await import('./a.css', { with: { type: 'css' } }));"],
    '': ["import './a.css' with { type: 'css' };", script('with').replace('./', 'https://example.com/')],
  });
  const config = "import { standardCssModules } from 'a-plugin';\nexport default { plugins: [standardCssModules()] };";
  const withPlugin = project({ ...withTool('vite', '7.3.8'), 'vite.config.js': config });
  const served = project(withTool('vite', '7.3.8')).path('public/a.js');
  for (const path of [withPlugin.path('main.js'), served, MAIN]) checkFixes(path, { '': [script('with')] });
});

test('a test runner that the table lacks does not make a prefix work in what webpack builds', () => {
  const folder = project({
    'package.json': {
      scripts: { build: 'webpack', test: 'karma start' },
      devDependencies: { webpack: '^5.114.0', 'style-loader': '^4.0.0', 'css-loader': '^7.0.0' },
    },
    'webpack.config.js': `module.exports = { module: { rules: [${CSS_RULE}] } };`,
  });
  checkRewrites(folder.path('app/app.js'), [
    ["require('style!css!../a.css');", "require('../a.css');"],
    ["module.exports = require('json!../data.json');", "module.exports = require('../data.json');"],
  ]);
});
