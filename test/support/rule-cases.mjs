// For each rule that is no column of the table, by its code: a script, a project that has it, and one that has not.
import { CREATE_REQUIRE } from './project.mjs';
import { installed, tsconfig } from './toolchain.mjs';

const versions = (tool, bad, good, files, manifest) =>
  [bad, good].map((version) => ({ ...installed(`${tool}@${version}`, manifest), ...files }));
const setUp = (base, bad, good) => [bad, good].map((files) => ({ ...base, ...files }));
const building = (tools, build) => installed(tools, { scripts: { build } });
const scripts = (tools, bad, good) => [bad, good].map((build) => building(tools, build));
const engines = (...ranges) => ranges.map((node) => ({ 'package.json': { type: 'module', engines: { node } } }));
const config = (name, text) => ({ [name]: `export default ${text};` });
const library = (fields) => ({ 'package.json': { name: 'lib', main: 'a.js', type: 'module', ...fields } });

const WEBPACK = installed('webpack@5.109.0');
const onlyIn = (tools) => [installed(tools), WEBPACK];
const rule = (text) => ({ 'webpack.config.cjs': `module.exports = { module: { rules: [${text}] } };` });
const ISOLATED = tsconfig({ isolatedModules: true });
const DEPENDENCY = { 'node_modules/dep/package.json': { name: 'dep', version: '1.0.0' } };

const underBuble = ['buble()', ''].map((plugin) => ({
  ...building(['rollup@4.40.0', '@rollup/plugin-buble@1.1.0'], 'rollup -c'),
  'rollup.config.js': `import buble from '@rollup/plugin-buble';\nexport default { input: 'a.js', plugins: [${plugin}] };`,
}));

const SHEET = "import sheet from 'css!./a.css';\ndocument.adoptedStyleSheets = [sheet];\n";
const text = (name) => `import notes from 'raw!./${name}';\nconsole.log(notes);\n`;
const TEXT = text('a.css');
const PREFIXED = "import data from 'json!./data.json';\nconsole.log(data.name);\n";
const EXTERNAL = "import dep from 'dep/package.json' assert { type: 'json' };\n";
const EXTERNAL_CALL = "import('dep/package.json', { assert: { type: 'json' } });\n";
const REQUIRES_EXTERNAL = "export const { name } = require('dep/package.json');\n";
const REQUIRES_UP = `${CREATE_REQUIRE}export const { type } = require('../package.json');\n`;
const NO_KEY_LEFT_OVER = { 'data.json': { name: 'demo' } };
const blockingAttributes = (tool) => installed([tool, 'prettier@2.8.8'], { type: undefined });

/** The fix of `source` is held back in the first project, and not for this reason in the second. */
const blocks = (source, names, projects) => ({ source, names, projects, effect: 'blocks' });
/** The limit is only said after the fix. */
const advises = (source, names, projects) => ({ source, names, projects, effect: 'advises' });
/** The limit makes the fix read each key, where it would destructure. */
const changesForm = (source, names, projects) => ({ source, names, projects, effect: 'changes the form' });

const TYPESCRIPT = {
  'typescript-version': blocks('assert', 'a.ts', versions('typescript', '5.2.2', '5.3.2', tsconfig())),
  'tsconfig-base-missing': blocks(
    'plain',
    'a.ts',
    setUp({ 'tsconfig.json': { extends: './base.json' } }, {}, { 'base.json': tsconfig()['tsconfig.json'] }),
  ),
  'tsconfig-base-in-archive': blocks(
    'plain',
    'a.ts',
    setUp({ 'tsconfig.json': { extends: '@tsconfig/node22' }, 'yarn.lock': '' }, { '.pnp.cjs': '' }, {}),
  ),
  'tsconfig-commonjs': blocks(
    'plain',
    'a.ts',
    scripts('typescript@5.9.0', 'tsc && tsc -m commonjs', 'tsc').map((files) => ({ ...files, ...tsconfig() })),
  ),
  'tsconfig-module': blocks('plain', 'a.ts', [tsconfig({ module: 'es2022' }), tsconfig()]),
  'tsconfig-node16': blocks('plain', 'a.ts', [tsconfig({ module: 'node16' }), tsconfig({ module: 'nodenext' })]),
  'tsconfig-interop': blocks('named', 'a.ts', [
    tsconfig({ moduleResolution: 'node' }),
    tsconfig({ moduleResolution: 'node', esModuleInterop: true }),
  ]),
  'tsconfig-resolve-json': blocks('required', 'a.ts', [tsconfig({ resolveJsonModule: false }), tsconfig()]),
  'tsconfig-root-dir': blocks(REQUIRES_UP, 'src/a.ts', [
    tsconfig({ outDir: 'dist' }),
    tsconfig({ outDir: 'dist', rootDir: 'src' }),
  ]),
  'tsconfig-composite': blocks('required', 'a.ts', [
    tsconfig({ composite: true }),
    tsconfig({ composite: true }, { include: ['*.ts', '*.json'] }),
  ]),
  'typescript-css-type': blocks(SHEET, 'a.ts', setUp(tsconfig(), {}, { 'css.d.ts': "declare module '*.css';" })),
  'tshy-commonjs': blocks(
    'plain',
    'src/a.ts',
    [{}, { dialects: ['esm'] }].map((tshy) => installed('tshy@3.0.0', { tshy, scripts: { build: 'tshy' } })),
  ),
};

const COMPONENTS = {
  'svelte-version': blocks(
    "<script>import data from './data.json';</script>",
    'a.svelte',
    versions('svelte', '5.33.16', '5.33.17'),
  ),
  'vue-version': blocks(
    "<script setup>import data from './data.json';</script>",
    'a.vue',
    versions('vue@3.3.13 > @vue/compiler-sfc@3.3.13 > @babel/parser', '7.25.9', '7.26.0'),
  ),
  mdx: blocks("import data from './data.json';\n", ['a.mdx', 'a.js'], [{}, {}]),
};

const WEBPACK_AND_KIN = {
  'webpack-version': blocks('assert', 'a.js', versions('webpack', '4.47.0', '5.84.0')),
  'webpack-acorn-version': blocks(
    'plain',
    'a.js',
    versions('webpack@5.75.0 > acorn-import-assertions', '1.8.0', '1.9.0'),
  ),
  'webpack-assert-rule': blocks(
    'assert',
    'a.js',
    setUp(WEBPACK, rule("{ assert: { type: 'json' } }"), rule("{ with: { type: 'json' } }")),
  ),
  'webpack-json-rule': blocks(
    'plain',
    'a.js',
    setUp(WEBPACK, rule("{ test: /json$/, type: 'asset/source' }"), rule("{ test: /txt$/, type: 'asset/source' }")),
  ),
  'webpack-needs-prefix': blocks(
    "var data = require('json!./data.json');",
    'a.cjs',
    ['webpack@1.15.0', 'webpack@5.99.0'].map((tool) => installed([tool, 'json-loader@0.5.0'])),
  ),
  'webpack-unused-keys': changesForm('named', 'a.js', ['webpack@5.99.0', 'webpack@5.100.0'].map(blockingAttributes)),
  'next-unused-keys': changesForm('named', 'a.js', ['next@15.0.0', 'webpack@5.100.0'].map(blockingAttributes)),
  'webpack-css': blocks(SHEET, 'a.js', versions('webpack', '5.108.0', '5.109.0')),
  'webpack-text': blocks(TEXT, 'a.js', versions('webpack', '5.101.0', '5.102.0')),
  'style-loader-rule': blocks(
    SHEET,
    'a.js',
    setUp(
      installed(['webpack@5.109.0', 'style-loader@4.0.0']),
      rule("{ test: /css$/, use: ['style-loader', 'css-loader'] }"),
      {},
    ),
  ),
  'rspack-version': blocks('plain', 'a.js', versions('@rspack/core', '0.7.5', '1.0.0')),
  'rspack-css': blocks(SHEET, 'a.js', onlyIn('@rspack/core@1.7.0')),
  'rspack-text': blocks(TEXT, 'a.js', versions('@rspack/core', '1.6.0', '1.7.0')),
  'rspack-unused-keys': blocks('named', 'a.js', versions('@rspack/core', '1.0.14', '1.3.15')),
  'rslib-unbundled': blocks(
    'plain',
    'src/a.js',
    setUp(installed('@rslib/core@1.1.0'), config('rslib.config.js', '{ lib: [{ bundle: false }] }'), {}),
  ),
  'ncc-version': blocks('plain', 'a.js', versions('@vercel/ncc', '0.38.1', '0.38.2')),
  'next-version': blocks('plain', 'a.js', versions('next', '13.4.19', '13.5.11')),
  'next-babel-version': blocks('plain', 'a.js', versions('next', '14.2.35', '15.0.0', { '.babelrc': {} })),
  'ts-loader-module': blocks(
    'plain',
    'a.ts',
    setUp(
      installed(['webpack@5.109.0', 'ts-loader@9.5.0']),
      ...['commonjs', 'esnext'].map((module) => rule(`{ options: { compilerOptions: { module: '${module}' } } }`)),
    ),
  ),
  'next-css': blocks(SHEET, 'a.js', onlyIn('next@15.0.0')),
  'next-text': blocks(TEXT, 'a.js', onlyIn('next@15.0.0')),
};

const ESBUILD = {
  'esbuild-version': blocks('dynamic', 'a.js', versions('esbuild', '0.19.6', '0.19.7')),
  'esbuild-target-keeps-assert': blocks(
    'assert',
    'a.js',
    scripts('esbuild@0.25.0', 'esbuild a.js --target=node20', 'esbuild a.js --target=node20.10'),
  ),
  'esbuild-target-drops-with': advises(
    'assert',
    'a.js',
    scripts('esbuild@0.25.0', 'esbuild a.js --target=es2022', 'esbuild a.js --target=es2022 --bundle'),
  ),
  'esbuild-json-loader': blocks(
    'plain',
    'a.js',
    scripts('esbuild@0.25.0', 'esbuild a.js --bundle --loader:.json=text', 'esbuild a.js --bundle'),
  ),
  'esbuild-unused-keys': blocks('named', 'a.js', setUp(installed('esbuild@0.25.0'), {}, NO_KEY_LEFT_OVER)),
  'esbuild-css': blocks(SHEET, 'a.js', onlyIn('esbuild@0.28.0')),
  'esbuild-text': blocks(TEXT, 'a.js', versions('esbuild', '0.27.0', '0.28.0')),
  'tsup-target-keeps-assert': blocks(
    EXTERNAL,
    'a.js',
    scripts('tsup@8.0.0', 'tsup a.js --format esm --target node18', 'tsup a.js --format esm --target node22'),
  ),
  'tsup-target-drops-with': advises(
    EXTERNAL,
    'a.js',
    scripts('tsup@8.0.0', 'tsup a.js --format esm --target es2022', 'tsup a.js --format esm --target esnext'),
  ),
  'tsup-json-loader': blocks(
    'plain',
    'a.js',
    scripts('tsup@8.0.0', 'tsup a.js --loader .json=text', 'tsup a.js --loader .txt=text'),
  ),
};

const withJsonPlugin = (version) => installed(['rollup@5.0.0', `@rollup/plugin-json@${version}`]);
const ROLLUP_AND_KIN = {
  'rollup-version': blocks('plain', 'a.js', versions('rollup', '3.22.0', '3.22.1')),
  'rollup-no-json-plugin': blocks('required', 'a.js', [installed('rollup@4.40.0'), withJsonPlugin('6.2.0')]),
  'rollup-json-plugin-version': blocks('plain', 'a.js', ['6.1.0', '6.2.0'].map(withJsonPlugin)),
  'rollup-typescript-config': blocks(
    'required',
    'rollup.config.ts',
    scripts('rollup@4.40.0', 'rollup -c', 'rollup -c --configImportAttributesKey with'),
  ),
  'rollup-prints-assert': advises('assert', 'a.js', versions('rollup', '4.14.3', '4.15.0')),
  'rollup-attributes-key': advises(
    'assert',
    'a.js',
    setUp(installed('rollup@4.15.0'), {}, config('rollup.config.js', "{ output: { importAttributesKey: 'with' } }")),
  ),
  'rollup-dynamic-assert': advises(EXTERNAL_CALL, 'a.js', versions('rollup', '4.32.0', '4.33.0')),
  'rollup-unused-keys': blocks('named', 'a.js', versions('vite@5.4.0 > rollup', '4.33.0', '4.34.0')),
  'rollup-css': blocks(SHEET, 'a.js', onlyIn('rollup@4.40.0')),
  'rollup-text': blocks(TEXT, 'a.js', onlyIn('rollup@4.40.0')),
  'rolldown-drops-attribute': blocks(
    REQUIRES_EXTERNAL,
    'a.js',
    versions('rolldown', '1.0.0-beta.33', '1.0.0-beta.34', DEPENDENCY),
  ),
  'rolldown-unused-keys': changesForm('named', 'a.js', onlyIn('rolldown@1.0.0')),
  'rolldown-css': blocks(SHEET, 'a.js', onlyIn('rolldown@1.0.0')),
  'rolldown-text': blocks([TEXT, text('a.txt')], 'a.js', versions('rolldown', '1.0.0', '1.0.0', { 'a.txt': '' })),
  'nitro-drops-attribute': advises(
    EXTERNAL,
    'a.js',
    versions('nitropack', '2.13.4', '2.13.5', config('nitro.config.js', "{ rollupConfig: { external: ['dep'] } }")),
  ),
  'vite-import-options': blocks('dynamic', 'a.js', [installed('vite@7.0.0'), installed('vitest@3.0.0 > vite@7.0.0')]),
  'vite-drops-attribute': advises(EXTERNAL, 'a.js', scripts('vite@7.0.0', 'vite build --ssr a.js', 'vite build')),
  'vite-config-drops-attribute': advises(EXTERNAL, 'vite.config.js', versions('vite', '5.3.0', '5.4.0')),
  'vite-css': blocks(SHEET, 'a.js', onlyIn('vite@7.0.0')),
  'vite-text': blocks(TEXT, 'a.js', onlyIn('vite@7.0.0')),
  'vite-unused-keys': blocks('named', 'a.js', versions('vite', '8.0.0', '7.3.0')),
  'rolldown-vite-unused-keys': blocks('named', 'a.js', onlyIn('rolldown-vite@7.3.0')),
};

const OTHER_BUNDLERS = {
  'metro-import-options': blocks('dynamic', 'a.js', onlyIn('expo@54.0.0 > @expo/metro@54.0.0 > metro@0.83.0')),
  'parcel-version': blocks('plain', 'a.js', versions('parcel', '2.11.0', '2.12.0')),
  'parcel-import-options': blocks('dynamic', 'a.js', onlyIn('parcel@2.16.0')),
  'parcel-css': blocks(SHEET, 'a.js', onlyIn('parcel@2.16.0')),
  'parcel-text': blocks(TEXT, 'a.js', onlyIn('parcel@2.16.0')),
  'bun-css': blocks(SHEET, 'a.js', [building([], 'bun build a.js'), WEBPACK]),
  'unknown-import-options': blocks('dynamic', 'a.jsx', [building('packer@1.0.0', 'packer'), WEBPACK]),
  'unknown-prefix': blocks(PREFIXED, 'a.js', scripts('packer@1.0.0', 'packer', 'echo')),
  'react-native-flow': blocks(
    "// @flow\nimport data from './data.json';",
    'a.js',
    versions('react-native', '0.85.3', '0.86.0'),
  ),
  'vercel-edge': blocks(
    ['edge', 'nodejs'].map(
      (runtime) => `import data from './data.json';\nexport const config = { runtime: '${runtime}' };`,
    ),
    'api/a.js',
    [{ 'vercel.json': {} }, { 'vercel.json': {} }],
  ),
  'read-at-run-time': blocks('required', 'a.js', [
    building('webpack@5.99.0', 'webpack ./a.js'),
    building('webpack@5.99.0', 'node a.js'),
  ]),
  'requirejs-prefix': blocks(PREFIXED, 'a.js', [installed('requirejs@2.3.0'), {}]),
  'systemjs-prefix': blocks("import data from './data.json!json';", 'a.js', [installed('systemjs@0.21.0'), {}]),
};

const jestAsEsm = (test) => ({
  ...installed(['jest@29.7.0', 'next@15.0.0'], { scripts: { test } }),
  'jest.config.js': "import nextJest from 'next/jest.js';\nexport default nextJest()({});",
});
const TRANSPILERS_AND_RUNNERS = {
  'babel-version': blocks('assert', 'a.js', versions('@babel/core', '7.21.8', '7.22.0')),
  'babel-syntax-plugin': blocks(
    'plain',
    'a.js',
    versions(
      '@babel/core',
      '7.26.10',
      '7.27.0',
      { '.babelrc': { presets: ['@babel/preset-env'] } },
      { type: undefined },
    ),
  ),
  'babel-keeps-assert': advises('assert', 'a.js', [installed('@babel/plugin-syntax-import-assertions@7.26.0'), {}]),
  'swc-version': blocks('assert', 'a.js', versions('@swc/core', '1.3.82', '1.3.83')),
  'swc-jest-version': blocks(
    'plain',
    'a.test.js',
    ['1.12.6', '1.12.7'].map((version) => installed(['jest@29.7.0', '@swc/jest@0.2.0', `@swc/core@${version}`])),
  ),
  'swc-drops-attribute': blocks(
    'required',
    'a.js',
    setUp(installed('@swc/cli@0.7.0'), {}, { '.swcrc': { jsc: { experimental: { keepImportAttributes: true } } } }),
  ),
  'esm-loader': blocks('plain', 'a.js', [building('esm@3.2.25', 'node -r esm a.js'), {}]),
  'jiti-version': blocks('plain', 'a.ts', versions('jiti', '1.18.2', '1.19.0')),
  'ts-node-commonjs': blocks(
    'plain',
    'a.ts',
    setUp(
      installed('ts-node@10.9.2'),
      tsconfig({}, { 'ts-node': { compilerOptions: { module: 'CommonJS' } } }),
      tsconfig(),
    ),
  ),
  'ts-node-swc': blocks(
    'required',
    'a.ts',
    setUp(installed('ts-node@10.9.2'), tsconfig({}, { 'ts-node': { swc: true } }), tsconfig()),
  ),
  'next-jest-prints-assert': blocks(
    'plain',
    'a.test.js',
    ['NODE_OPTIONS=--experimental-vm-modules jest', 'jest'].map(jestAsEsm),
  ),
  'jest-typescript-config': blocks(
    'required',
    ['jest.config.ts', 'jest.config.js'],
    versions('jest', '29.7.0', '29.7.0'),
  ),
  'ts-jest-commonjs': blocks('plain', 'a.test.ts', setUp(installed('ts-jest@29.4.0'), tsconfig(), ISOLATED)),
  'ts-jest-version': blocks('plain', 'a.test.ts', versions('ts-jest', '29.3.4', '29.4.0', ISOLATED)),
  'cypress-version': blocks('plain', 'cypress/e2e/a.cy.js', versions('cypress', '14.5.0', '15.0.0')),
  'playwright-version': blocks('plain', 'tests/a.spec.ts', versions('@playwright/test', '1.47.2', '1.48.0')),
  'playwright-javascript-version': blocks('plain', 'tests/a.spec.js', versions('@playwright/test', '1.48.2', '1.49.0')),
};

const ecmaVersion = (year) => config('eslint.config.js', `[{ languageOptions: { ecmaVersion: ${year} } }]`);
const withParser = (parser) => ({ ...installed('eslint@8.57.0'), '.eslintrc.json': { parser } });
const CHECKERS = {
  'eslint-version': blocks('required', 'a.js', versions('eslint', '9.5.0', '9.14.0')),
  'eslint-acorn-version': blocks(
    'required',
    'a.js',
    versions('eslint@9.13.0 > espree@10.2.0 > acorn', '8.13.0', '8.14.0'),
  ),
  'eslint-ecma-version': blocks(
    'required',
    'a.js',
    setUp(installed('eslint@9.30.0'), ecmaVersion(2024), ecmaVersion(2025)),
  ),
  'eslint-config-next-version': blocks(
    'required',
    'a.js',
    versions(
      'eslint-config-next',
      '13.5.11',
      '14.0.0',
      { '.eslintrc.json': { extends: 'next' } },
      { devDependencies: { eslint: '^8' } },
    ),
  ),
  'babel-eslint': blocks('required', 'a.js', ['babel-eslint', '@babel/eslint-parser'].map(withParser)),
  'prettier-version': blocks('required', 'a.js', versions('prettier', '2.8.8', '3.0.0')),
  'prettier-typescript-version': blocks('required', 'a.ts', versions('prettier', '3.1.0', '3.1.1')),
  'prettier-sort-imports-version': blocks(
    'required',
    'a.js',
    versions('@trivago/prettier-plugin-sort-imports', '4.3.0', '5.2.0'),
  ),
  'eslint-es-x': blocks(
    'required',
    'a.js',
    [2024, 2025].map((year) => ({
      ...installed(['eslint@9.30.0', 'eslint-plugin-es-x@9.0.0']),
      'eslint.config.js': `import es from 'eslint-plugin-es-x';\nexport default [es.configs['flat/restrict-to-es${year}']];`,
    })),
  ),
  'eslint-style': blocks(
    'required',
    'a.js',
    [false, true].map((ignoreStrings) => ({
      ...installed('eslint@9.30.0'),
      ...config('eslint.config.js', `[{ rules: { 'max-len': ['error', { ignoreStrings: ${ignoreStrings} }] } }]`),
    })),
  ),
  'jshint-with': blocks('required', 'a.js', scripts('jshint@2.13.6', 'jshint .', 'jshint data.json')),
  'jshint-import-options': blocks(
    'dynamic',
    'a.js',
    scripts(['jshint@2.13.6', 'tsx@4.20.0'], 'jshint . && tsx a.js', 'tsx a.js'),
  ),
  'es-check-edition': blocks(
    'required',
    'a.js',
    scripts('es-check@9.9.1', 'es-check es2024 a.js', 'es-check es2025 a.js'),
  ),
  'terser-version': blocks(
    'required',
    'a.js',
    versions('terser', '5.35.0', '5.36.0', {}, { scripts: { build: 'terser a.js -o a.min.js' } }),
  ),
  'uglify-js-with': blocks(
    'required',
    'a.js',
    scripts('uglify-js@3.19.3', 'uglifyjs a.js', 'uglifyjs dist/a.js -o a.js'),
  ),
  'buble-with': blocks('plain', 'a.js', underBuble),
  'buble-import-options': blocks('dynamic', 'a.js', underBuble),
  'flow-version': blocks('required', 'a.js', versions('flow-bin', '0.294.0', '0.295.0')),
};

const PACKAGE = {
  'engines-old-node': blocks('required', 'a.js', engines('>=18.18', '>=18')),
  'engines-admit-old-node': advises('assert', 'a.js', engines('>=20.0.0', '>=20.10')),
  'engines-admit-warning': advises('required', 'a.js', engines('>=22', '>=22.12')),
  'safari-lacks-css': advises(
    SHEET,
    'a.js',
    ['defaults', 'chrome >= 123'].map((list) => ({ '.browserslistrc': list })),
  ),
  published: advises('assert', 'a.js', [
    library({ engines: { node: '>=22' } }),
    library({ engines: { node: '>=22' }, private: true }),
  ]),
  'published-without-engines': advises('assert', 'a.js', [library(), library({ engines: { node: '>=22' } })]),
};

const REQUIRES_SETTINGS = `${CREATE_REQUIRE}export const { name } = require('./data.json');\n`;
const vitestWith = (test) => ({ ...installed('vitest@5.1.0'), ...config('vitest.config.js', `{ test: ${test} }`) });

const SETTINGS = {
  'tsconfig-copies-json': blocks(REQUIRES_SETTINGS, 'a.ts', [tsconfig({ outDir: 'dist' }), tsconfig({ noEmit: true })]),
  'transpiled-require': blocks('required', 'a.js', scripts('@babel/core@7.27.0', 'babel . -d out', 'echo')),
  'swc-prints-assert': blocks(
    'required',
    'a.js',
    setUp(
      installed('@swc/core@1.13.0'),
      { '.swcrc': { jsc: { experimental: { emitAssertForImportAttributes: true } } } },
      {},
    ),
  ),
  'vitest-native-runner': blocks('required', 'a.js', [
    vitestWith('{ experimental: { viteModuleRunner: false } }'),
    vitestWith('{}'),
  ]),
  'tsup-text': blocks(TEXT, 'a.js', onlyIn('tsup@9.0.0')),
  'web-test-runner-json': blocks(
    'plain',
    'a.test.js',
    ['json()', ''].map((plugin) => ({
      ...building('@web/test-runner@1.0.0', 'wtr'),
      'web-test-runner.config.js': `import json from '@rollup/plugin-json';\nexport default { plugins: [${plugin}] };`,
    })),
  ),
  'unknown-with': blocks('required', 'a.js', scripts('packer@1.0.0', 'packer', 'rimraf dist')),
  'tsup-treeshake': advises(
    EXTERNAL,
    'a.js',
    scripts('tsup@8.5.0', ...['--treeshake', ''].map((flag) => `tsup a.js --format esm --target node22 ${flag}`)),
  ),
};

export const CASES = {
  ...SETTINGS,
  ...TYPESCRIPT,
  ...COMPONENTS,
  ...WEBPACK_AND_KIN,
  ...ESBUILD,
  ...ROLLUP_AND_KIN,
  ...OTHER_BUNDLERS,
  ...TRANSPILERS_AND_RUNNERS,
  ...CHECKERS,
  ...PACKAGE,
};
