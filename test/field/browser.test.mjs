import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { browserFor, serve } from '../support/browser.mjs';
import { requireHost, webpackBuild } from '../support/hosts.mjs';
import { project } from '../support/project.mjs';

const REPORT =
  "const style = getComputedStyle(document.querySelector('p'));\nwindow.result = `${style.color} ${style.marginTop}`;\n";
const PAGES = {
  'bundled.html': '<!doctype html><p>text</p><script src="out/main.cjs"></script>',
  'native.html': '<!doctype html><p>text</p><script type="module" src="main.js"></script>',
};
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
  const folder = project({ ...PAGES, 'main.js': main, 'package.json': { devDependencies } });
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
  const { createServer } = await import(pathToFileURL(requireHost.resolve('vite')));
  const onDevServer = async () => {
    const server = await createServer({
      root: folder.root,
      logLevel: 'silent',
      server: { host: '127.0.0.1', port: 0, ws: false },
    });
    await server.listen();
    return resultOf(`${server.resolvedUrls.local[0]}native.html`).finally(() => server.close());
  };
  assert.equal(folder.cli().status, 0);
  assert.equal(await onDevServer(), 'demohi');
  folder.cli(['--unsafe']);
  assert.match(await onDevServer(), /^failed: .*dynamically imported module/);
});
