import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { browserFor, serve } from '../support/browser.mjs';
import { HOST_MODULES, requireHost, webpackBuild } from '../support/hosts.mjs';
import { project } from '../support/project.mjs';
import { installed } from '../support/toolchain.mjs';

const REPORT =
  "const style = getComputedStyle(document.querySelector('p'));\nwindow.result = `${style.color} ${style.marginTop}`;\n";
const PAGES = {
  'bundled.html': '<!doctype html><p>text</p><script src="out/main.cjs"></script>',
  'native.html': '<!doctype html><p>text</p><script type="module" src="main.js"></script>',
};
const CSS_RULE = "{ test: /\\.css$/, use: ['style-loader', 'css-loader'] }";
const CSS_CASES = {
  'style!css! for its effect': [
    "import 'style!css!./a.css';\nimport 'style-loader!css-loader!./styles/base.css';\n",
    '0px',
  ],
  'an adopted sheet': [
    "import sheet from 'css-loader?exportType=css-style-sheet!./a.css';\ndocument.adoptedStyleSheets = [sheet];\n",
    '16px',
  ],
  'css! used as text': [
    "import css from 'css!./a.css';\ndocument.head.appendChild(document.createElement('style')).textContent = css;\n",
    '16px',
  ],
};

const vite = () => import(pathToFileURL(requireHost.resolve('vite')));

async function onViteServer({ root }, resultOf) {
  const { createServer } = await vite();
  const server = await createServer({ root, logLevel: 'silent', server: { host: '127.0.0.1', port: 0, ws: false } });
  await server.listen();
  return resultOf(`${server.resolvedUrls.local[0]}native.html`).finally(() => server.close());
}

test('a page has the same computed style after a CSS rewrite', async (t) => {
  const resultOf = await browserFor(t);
  for (const [name, [code, margin]] of resultOf ? Object.entries(CSS_CASES) : []) {
    await t.test(name, async (each) => {
      const folder = project({ ...PAGES, 'main.js': code + REPORT });
      const origin = await serve(each, folder);
      const expected = `rgb(255, 0, 0) ${margin}`;
      assert.deepEqual(await webpackBuild(folder), []);
      assert.equal(await resultOf(`${origin}/bundled.html`), expected);

      assert.equal(folder.cli(['--unsafe', 'main.js']).status, 0);
      assert.equal(await resultOf(`${origin}/native.html`), expected);
      assert.deepEqual(await webpackBuild(folder), []);
      assert.equal(await resultOf(`${origin}/bundled.html`), expected);
    });
  }
});

test('a style-loader rule makes the sheet undefined, until it gets the advised condition', async (t) => {
  const resultOf = await browserFor(t);
  if (!resultOf) return;
  const main = "import sheet from '!!css-loader?exportType=css-style-sheet!./a.css';\nwindow.result = String(sheet);\n";
  const devDependencies = { webpack: '^5.109', 'css-loader': '^7', 'style-loader': '^4' };
  const config = `module.exports = { module: { rules: [${CSS_RULE}] } };\n`;
  const folder = project({
    ...PAGES,
    'main.js': main,
    'webpack.config.js': config,
    'package.json': { devDependencies },
  });
  const page = `${await serve(t, folder)}/bundled.html`;
  const sheetUnder = async (condition, experiments) => {
    await webpackBuild(folder, {
      experiments,
      module: { rules: [{ test: /\.css$/, use: ['style-loader', 'css-loader'], ...condition }] },
    });
    return resultOf(page);
  };
  assert.equal(await sheetUnder({}), '[object CSSStyleSheet]');
  assert.deepEqual(folder.verdicts(['main.js']), ['note unsafe']);
  assert.match(folder.cli(['--unsafe', 'main.js']).stdout, /not: 'css'/);
  assert.equal(await sheetUnder({}), 'undefined');
  assert.equal(await sheetUnder({ with: { type: { not: 'css' } } }, { css: true }), '[object CSSStyleSheet]');
});

test("Vite's dev server runs the app after a default run, and not after --unsafe", async (t) => {
  const resultOf = await browserFor(t);
  if (!resultOf) return;
  const main =
    "import { name } from './data.json';\nwindow.result = name + (await import('./location.json')).default.greeting;\n";
  const folder = project({
    ...PAGES,
    'main.js': main,
    'package.json': { type: 'module', devDependencies: { vite: '^7' } },
  });
  assert.equal(folder.cli().status, 0);
  assert.equal(await onViteServer(folder, resultOf), 'demohi');
  folder.cli(['--unsafe']);
  assert.match(await onViteServer(folder, resultOf), /^failed: .*dynamically imported module/);
});

const STYLED = 'rgb(255, 0, 0) 0px';

test("after a default run, Vite's dev server and its build style the page", async (t) => {
  const resultOf = await browserFor(t);
  if (!resultOf) return;
  const folder = project({
    ...PAGES,
    'main.js': `import unused from 'style!css!./a.css';\nrequire('!style-loader!css-loader!./styles/base.css');\n${REPORT}`,
    'package.json': { type: 'module', devDependencies: { vite: '^7' } },
  });
  const { build } = await vite();
  const options = { rollupOptions: { input: folder.path('native.html') } };
  const built = () => build({ root: folder.root, base: './', logLevel: 'silent', build: options });
  await assert.rejects(built(), /style!css!/);

  assert.equal(folder.cli().status, 0);
  assert.equal(await onViteServer(folder, resultOf), STYLED);
  await built();
  assert.equal(await resultOf(`${await serve(t, folder)}/dist/native.html`), STYLED);
});

const WEBPACK_CASES = {
  'a rule for CSS': [CSS_RULE, "import 'style!css!./a.css';\nimport 'style-loader!css-loader!./styles/base.css';\n"],
  'a rule, in CommonJS': [CSS_RULE, "require('style!css!./a.css');\nrequire('!style!css!./styles/base.css');\n"],
  'no rule': ['', "import 'style!css!./a.css';\nimport 'style!css!./styles/base.css';\n"],
  'a rule that one prefix gets round': [
    CSS_RULE,
    "import 'style!css!./a.css';\nimport '!!style-loader!css-loader!./styles/base.css';\n",
  ],
};

test('after a default run, webpack 5 builds, and styles the page', async (t) => {
  const resultOf = await browserFor(t);
  for (const [name, [rule, code]] of resultOf ? Object.entries(WEBPACK_CASES) : []) {
    await t.test(name, async (each) => {
      const tools = installed(['webpack@5.114.0', 'style-loader@4.0.0', 'css-loader@7.1.5']);
      const folder = project({
        ...PAGES,
        ...tools,
        'package.json': { ...tools['package.json'], type: undefined },
        'main.js': code + REPORT,
        'webpack.config.cjs': `module.exports = { module: { rules: [${rule}] } };\n`,
      });
      const config = { ...requireHost(folder.path('webpack.config.cjs')), resolveLoader: { modules: [HOST_MODULES] } };
      assert.notDeepEqual(await webpackBuild(folder, config), []);

      assert.equal(folder.cli(['main.js']).status, 0);
      assert.equal(folder.read('main.js').includes('!!'), code.includes('!!'));
      assert.deepEqual(await webpackBuild(folder, config), []);
      assert.equal(await resultOf(`${await serve(each, folder)}/bundled.html`), STYLED);
    });
  }
});
