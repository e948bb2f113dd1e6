import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { diagnosis, installedAt, placesOf, using } from '../../support/doctor.mjs';

describe("a named import of JSON in a dependency's build for bundlers", () => {
  const NAMED = "import { name } from './data.json';\nexport default name;\n";
  const bundling = (tool, module, text = NAMED, manifest = {}) => {
    const dep = installedAt('node_modules/dep', { type: undefined, module }, { 'index.js': '', [module]: text });
    return using(tool, { build: tool.split('@')[0] }, { 'src/index.js': "import 'dep';", ...dep }, manifest);
  };

  test("draws webpack's warning, which is no failure, and its patch ends that", () => {
    const folder = bundling('webpack@5.97.1', 'esm.js');
    const { verdict, dependencies } = diagnosis(folder);
    const [{ places }] = dependencies.warned;
    assert.deepEqual([verdict, dependencies.failing, placesOf(places)], ['healthy', [], ['node_modules/dep/esm.js:1']]);
    assert.match(folder.cli(['--doctor']).stdout, /The bundler warns about 1\.[^]*npx patch-package/);
    folder.cli([places[0].path]);
    assert.deepEqual(diagnosis(folder).dependencies.warned, []);
  });

  test('fails the build in a strict ES module', () => {
    assert.deepEqual(diagnosis(bundling('webpack@5.97.1', 'esm.mjs')).fails, ['build']);
  });

  test('comes with the upgrade that its patch needs', () => {
    const [{ places }] = diagnosis(bundling('webpack@5.70.0 > acorn-import-assertions@1.8.0', 'esm.js')).dependencies
      .warned;
    assert.match(places[0].message, /first upgrade webpack to 5\.84/);
  });

  test('is not reported under another bundler, in a library, or for the default export', () => {
    const folders = [
      bundling('webpack@4.47.0', 'esm.js'),
      bundling('webpack@5.97.1', 'esm.js', NAMED, { private: false, name: 'library', main: 'dist/a.js' }),
      bundling('webpack@5.97.1', 'esm.js', "export { default as data } from './data.json';"),
    ];
    for (const folder of folders) assert.deepEqual(diagnosis(folder).dependencies.warned, []);
  });
});
