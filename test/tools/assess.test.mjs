// Which tools count for a file, and whether the code works today.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { NAMED, OLD } from '../support/project.mjs';
import { installed, tsconfig, verdictOf } from '../support/toolchain.mjs';

const declaring = (devDependencies, rest) => ({ 'package.json': { type: 'module', devDependencies, ...rest } });
const running = (chain, scripts, rest) => installed(chain, { scripts, ...rest });
const OLD_WEBPACK = installed('webpack@4.47.0');
const eslintrc = (config, ...tools) => ({ ...installed(['eslint@8.57.0', ...tools]), '.eslintrc.json': config });
const flat = (text, ...tools) => ({
  ...installed(['eslint@9.30.0', ...tools]),
  'eslint.config.js': `import tseslint from 'typescript-eslint';\nexport default [${text}];`,
});
const importing = (preset, text) => ({
  ...installed('eslint@9.30.0', { devDependencies: { [preset]: '*' } }),
  'eslint.config.js': `import it from '${preset}';\nexport default [${text}];`,
});
const withPreset = (text) => ({
  ...installed('eslint@9.30.0'),
  'eslint.config.js': `import acme, { configs } from 'eslint-config-acme';\nexport default [${text}];`,
  'node_modules/eslint-config-acme/package.json': { name: 'eslint-config-acme', version: '1.0.0', main: 'index.js' },
  'node_modules/eslint-config-acme/index.js':
    "import old from './old.js';\nexport const configs = { old, forTests: { ...old, files: ['test/**'] } };\nexport default [old];",
  'node_modules/eslint-config-acme/old.js': 'export default { languageOptions: { ecmaVersion: 2020 } };',
  'node_modules/eslint-config-acme/legacy.js': 'module.exports = { parserOptions: { ecmaVersion: 2018 } };',
});
const BARE = "export default require('./data.json').name;";
const REQUIRES = "console.log(require('./data.json').name);";
const withPage = (script) => ({
  ...running('vite@7.0.0', { dev: 'vite' }, { type: undefined }),
  'index.html': `<script type="module" src="/${script}"></script>`,
});
const TS_PARSER = { parser: '@typescript-eslint/parser' };
const WORKSPACE = {
  'package.json': { workspaces: ['packages/*'] },
  'packages/ui/package.json': { name: 'ui', type: 'module' },
  'packages/app/package.json': { name: 'app', dependencies: { ui: '*' }, devDependencies: { webpack: '^4' } },
};

/** The source, the project, the verdict, and the file's name if it is not main.js. */
const CASES = {
  // The four outcomes
  'works, and every tool takes the result': ['plain', installed('webpack@5.99.0'), 'note safe'],
  'works, and one does not': ['plain', OLD_WEBPACK, 'note unsafe'],
  'fails, and only a checker does not': ['plain', installed('prettier@2.8.8'), 'error safe'],
  'fails, and a bundler does not': ['assert', OLD_WEBPACK, 'error unsafe'],

  // Whether the code works today
  'a prefix under a bundler': ["import a from 'json!./data.json';", installed('webpack@5.99.0'), 'error safe'],
  'a bare require under a bundler': [BARE, installed('webpack@5.99.0', { type: undefined }), 'note safe'],
  'the same where webpack sees a strict ES module': [BARE, installed('webpack@5.99.0'), 'error safe'],
  'the same where Rollup prints CommonJS': [
    BARE,
    running(['rollup@4.40.0', '@rollup/plugin-json@6.1.0'], { build: 'rollup main.js -f cjs' }),
    'note safe',
  ],
  "a require in a script of Vite's page, with no `type`": [REQUIRES, withPage('main.js'), 'error safe'],
  'the same in a script beside that page': [REQUIRES, withPage('other.js'), 'note none'],
  'export * under a bundler': ["export * from './data.json';", installed('webpack@5.99.0'), 'note none'],
  'names beside an attribute, under webpack': [
    NAMED.replace(';', " with { type: 'json' };"),
    installed('webpack@5.99.0'),
    'error safe',
  ],
  'names beside an attribute, under Vite': [
    NAMED.replace(';', " with { type: 'json' };"),
    installed('vite@7.0.0'),
    'note safe',
  ],
  'Bun runs it': ['named', declaring({}, { scripts: { start: 'bun run main.js' } }), 'note safe'],
  'Bun only installs': ['named', declaring({}, { scripts: { start: 'bun run other', other: 'echo' } }), 'error safe'],
  'Babel to CommonJS': ['plain', installed('@babel/core@7.27.0', { type: undefined }), 'note safe'],
  'Babel to an ES module': ['plain', installed('@babel/core@7.27.0'), 'error safe'],
  'a test under Vitest': ['plain', installed('vitest@3.0.0'), 'note safe', 'a.test.js'],
  'a library that Vitest only tests': ['plain', installed('vitest@3.0.0'), 'error safe'],
  'tsx runs it': ['plain', { ...running('tsx@4.19.0', { start: 'tsx a.ts' }), ...tsconfig() }, 'note safe', 'a.ts'],
  'tsx runs it, but tsc builds it': [
    'plain',
    { ...running('tsx@4.19.0', { dev: 'tsx a.ts', build: 'tsc' }), ...tsconfig() },
    'error safe',
    'a.ts',
  ],
  'a page that webpack does not read': [
    `<script type="module">${NAMED}</script>`,
    installed('webpack@5.99.0'),
    'error safe',
    'a.html',
  ],
  'a page that Vite reads': [`<script type="module">${NAMED}</script>`, installed('vite@7.0.0'), 'note safe', 'a.html'],

  // Versions
  'a range with only old versions': ['assert', declaring({ webpack: '^4.1.0' }), 'error unsafe'],
  'a range with a good version, on broken code': ['assert', declaring({ typescript: '^5.1.3' }), 'error safe', 'a.ts'],
  'the same on working code': ['required', declaring({ typescript: '^5.1.3' }), 'note unsafe', 'a.ts'],
  'an open range': ['required', declaring({ eslint: '>=8', prettier: 'latest' }), 'note safe'],
  'an alias': ['assert', declaring({ webpack: 'npm:@acme/webpack@^4.2.0' }), 'error unsafe'],
  'an older copy under an alias': [
    'required',
    declaring({ typescript: '5.9.3', ts50: 'npm:typescript@5.0.4' }, { scripts: { test: 'tsc' } }),
    'note unsafe',
    'a.ts',
  ],
  'a catalog': [
    'assert',
    {
      ...declaring({ webpack: 'catalog:old' }),
      'pnpm-workspace.yaml': 'catalogs:\n  old:\n    webpack: ^4.1.0 # for now\n',
    },
    'error unsafe',
  ],
  'a peer': ['assert', declaring({}, { peerDependencies: { webpack: '^4' } }), 'error unsafe'],
  'an install wins over the lock file': [
    'assert',
    { ...installed('webpack@5.99.0'), 'yarn.lock': 'webpack@^5.99.0:\n  version "4.0.0"\n' },
    'error safe',
  ],
  'a lock file in the middle of a merge': [
    'assert',
    { ...declaring({ webpack: '^4' }), 'package-lock.json': '<<<<<<<' },
    'error unsafe',
  ],
  'a known wrapper with no lock file': ['assert', declaring({ 'react-scripts': '4.0.3' }), 'error unsafe'],

  // Carried tools
  'a wrapper that no row names': [
    'plain',
    running('@acme/cli@1.0.0 > core@1.0.0 > webpack@4.47.0', { build: 'acme build' }),
    'note unsafe',
  ],
  'a wrapper that the test script runs': [
    'plain',
    running('wrap@1.0.0 > rollup@2.80.0', { test: 'wrap && node out.js' }),
    'note unsafe',
  ],
  'an unknown program does not hold back a repair': [
    'assert',
    running('wrap@1.0.0 > webpack@4.47.0', { build: 'wrap', start: 'node main.js' }),
    'error safe',
  ],
  'a program that builds with an old esbuild': [
    'assert',
    running('wrap@1.0.0 > esbuild@0.18.20', { build: 'wrap' }),
    'error unsafe',
  ],
  'a script that a main script calls': [
    'plain',
    running('wrap@1.0.0 > webpack@4.47.0', { build: 'run-s make:*', 'make:web': 'cross-env A=1 wrap' }),
    'note unsafe',
  ],
  'a command that only `bin` ties to its package': [
    'plain',
    {
      ...running('wrap@1.0.0 > webpack@4.47.0', { build: 'mk' }),
      'node_modules/wrap/package.json': { version: '1.0.0', bin: { mk: 'mk.js' }, dependencies: { webpack: '4' } },
    },
    'note unsafe',
  ],
  "a linter's ESLint": ['required', running('standard@17.1.0 > eslint@8.57.0', { test: 'standard' }), 'note unsafe'],
  'a bare parser': ['required', running('ava@6.0.0 > acorn@7.0.0', { test: 'ava' }), 'note safe'],
  'a dependency that no script runs': [
    'required',
    running('lib@1.0.0 > @babel/core@7.12.0', { test: 'node --test' }),
    'note safe',
  ],
  'a tool that the package calls as a library': [
    'required',
    declaring({}, { dependencies: { prettier: '^2' }, scripts: { test: 'node --test' } }),
    'note safe',
  ],
  "Jest's Babel, on what ts-jest takes": [
    'plain',
    {
      ...installed(['jest@29.7.0 > @babel/core@7.21.0', 'ts-jest@29.4.0'], { type: undefined }),
      ...tsconfig({ isolatedModules: true }),
    },
    'note safe',
    'a.ts',
  ],
  "Jest's Babel, on the rest": [
    'plain',
    installed('jest@29.7.0 > @babel/core@7.21.0', { type: undefined }),
    'note unsafe',
  ],

  // Which files a tool reads
  'a config that Node loads': ['assert', OLD_WEBPACK, 'error safe', 'webpack.config.js'],
  'a config that its tool compiles': [
    'plain',
    installed('vite@4.5.0 > esbuild@0.18.20'),
    'note unsafe',
    'vite.config.js',
  ],
  "Rollup 2's own config": ['plain', installed('rollup@2.80.0'), 'note unsafe', 'rollup.config.js'],
  "Rollup 3's own config": ['plain', installed('rollup@3.20.0'), 'error safe', 'rollup.config.js'],
  'a command': [`#!/usr/bin/env node\n${OLD}`, OLD_WEBPACK, 'error safe'],
  'a command that Babel compiles': [
    "#!/usr/bin/env node\nimport 'node:fs';\nconsole.log(require('./data.json').name);\n",
    running('@babel/core@7.12.10', { build: 'babel lib -d build' }, { type: undefined }),
    'note unsafe',
    'lib/cli.js',
  ],
  "a command that is a bundler's entry": [
    `#!/usr/bin/env node\n${NAMED}`,
    running('webpack@5.99.0', { build: 'webpack ./bin/cli.js' }, { type: undefined }),
    'note safe',
    'bin/cli.js',
  ],
  'a bundler that no script starts': ['assert', running('esbuild@0.18.20', { build: 'make' }), 'error unsafe'],
  'the same, where Node is seen to load the file': [
    'assert',
    running('esbuild@0.18.20', { build: 'make', start: 'node main.js' }),
    'error safe',
  ],
  'the same beside a test runner with a copy of its own': [
    'assert',
    running(['esbuild@0.18.20', 'vitest@2.0.5 > vite@5.4.2 > esbuild@0.21.5'], { build: 'make', test: 'vitest' }),
    'error unsafe',
  ],
  'a build script that an unknown program runs': [
    'assert',
    {
      ...running(['zx@8.1.4', 'esbuild@0.18.20', 'vitest@0.34.0'], { build: 'zx build.mjs', test: 'vitest' }),
      'build.mjs': "import { build } from 'esbuild';\nawait build({ entryPoints: ['main.js'], bundle: true });",
    },
    'error unsafe',
  ],
  'a command that the bundler builds': [
    'assert',
    running('webpack@4.47.0', { build: 'webpack ./bin/cli.js' }),
    'error unsafe',
    'bin/cli.js',
  ],
  'a server beside the bundled app': [
    'assert',
    {
      ...running('webpack@4.47.0', { build: 'webpack', start: 'node server/index.js' }),
      'server/index.js': "import './routes.js';",
    },
    'error safe',
    'server/routes.js',
  ],
  'a checker reads scripts too': ['required', installed('prettier@2.8.8'), 'note unsafe', 'scripts/a.js'],
  'a member of the workspace': ['assert', { ...OLD_WEBPACK, 'a/package.json': {} }, 'error unsafe', 'a/a.js'],
  'a package with its own lock file': [
    'assert',
    { ...OLD_WEBPACK, 'a/package.json': {}, 'a/yarn.lock': '' },
    'error safe',
    'a/a.js',
  ],
  'a member that another member builds': ['plain', WORKSPACE, 'note unsafe', 'packages/ui/a.js'],
  'the same under pnpm': [
    'plain',
    { ...WORKSPACE, 'package.json': {}, 'pnpm-workspace.yaml': "packages:\n  # all\n  - 'packages/**'\n" },
    'note unsafe',
    'packages/ui/a.js',
  ],
  'a member whose build keeps the import for that member': [
    'plain',
    { ...WORKSPACE, 'packages/ui/package.json': { name: 'ui', type: 'module', scripts: { build: 'cp a b' } } },
    'note unsafe',
    'packages/ui/a.js',
  ],
  'an installed package': [
    'required',
    {
      ...OLD_WEBPACK,
      'node_modules/p/package.json': { type: 'module', engines: { node: '>=12' }, dependencies: { webpack: '4' } },
    },
    'note safe',
    'node_modules/p/a.js',
  ],

  // ESLint's parsers
  "TypeScript's parser": ['required', eslintrc(TS_PARSER, 'typescript@5.4.0'), 'note safe'],
  'the same on an old TypeScript': ['required', eslintrc(TS_PARSER, 'typescript@4.9.5'), 'note unsafe'],
  'the same for other files only': [
    'required',
    eslintrc({ overrides: [{ ...TS_PARSER, files: ['*.ts'] }] }, 'typescript@5.4.0'),
    'note unsafe',
  ],
  "Babel's parser": [
    'required',
    eslintrc({ parser: '@babel/eslint-parser' }, '@babel/core@7.27.0'),
    'note safe',
    'scripts/a.js',
  ],
  'the same on an old Babel': [
    'required',
    eslintrc({ parser: '@babel/eslint-parser' }, '@babel/core@7.24.0'),
    'note unsafe',
    'scripts/a.js',
  ],
  'ecmaVersion for this file': [
    'required',
    flat("{ languageOptions: { ecmaVersion: 2020 }, files: ['**/*.{js,jsx}'] }"),
    'note unsafe',
  ],
  'ecmaVersion in a comment': ['required', flat('/* { ecmaVersion: 2020 } */'), 'note safe'],
  'parserOptions wins': [
    'required',
    flat("{ languageOptions: { parserOptions: { ecmaVersion: 'latest' }, ecmaVersion: 2020 } }"),
    'note safe',
  ],
  "ecmaVersion under TypeScript's parser": [
    'required',
    flat('...tseslint.configs.recommended, { languageOptions: { ecmaVersion: 2020 } }', 'typescript@5.4.0'),
    'note safe',
  ],
  "a preset's ecmaVersion": [
    'required',
    importing('eslint-plugin-import', 'it.flatConfigs.recommended'),
    'note unsafe',
  ],
  'a preset that cannot be read': ['required', importing('eslint-config-acme', '...it'), 'note unsafe'],
  'the same, overridden later': [
    'required',
    importing('acme', "...it(), { languageOptions: { parserOptions: { ecmaVersion: 'latest' } } }"),
    'note safe',
  ],
  'a preset that was measured': ['required', importing('@eslint/js', 'it.configs.recommended'), 'note safe'],
  "a plugin's old preset": [
    'required',
    importing('eslint-plugin-n', "...compat.extends('plugin:n/recommended')"),
    'note unsafe',
  ],
  'an environment': ['required', flat('...compat.env({ es2021: true })'), 'note unsafe'],
  'a parser for files that cannot be read': [
    'required',
    flat(
      "{ languageOptions: { ecmaVersion: 2022 } }, { files: ['*.ts', ...more], languageOptions: { parser: tseslint.parser } }",
      'typescript@5.4.0',
    ),
    'note unsafe',
  ],
  'ESLint 8 on .mjs': ['required', running('eslint@8.57.0', { lint: 'eslint --ext .mjs .' }), 'note unsafe', 'a.mjs'],
  "an installed preset's ecmaVersion": ['required', withPreset('...acme'), 'note unsafe'],
  'the same in one of its configs': ['required', withPreset('configs.old'), 'note unsafe'],
  'the same under its short name': ['required', withPreset("...compat.extends('acme/legacy')"), 'note unsafe'],

  // engines
  'a pinned Node': ['required', declaring({}, { volta: { node: '20.0.0' } }), 'note unsafe'],
  'any Node': ['required', declaring({}, { engines: { node: '*' } }), 'note safe'],
  'an old Node, for a repair': ['assert', declaring({}, { engines: { node: '>=16' } }), 'error safe'],
  'an old Node, for a file that is bundled in': [
    'plain',
    installed('webpack@5.99.0', { engines: { node: '>=16' } }),
    'note safe',
  ],
};

for (const [name, [source, files, expected, file]] of Object.entries(CASES)) {
  test(name, () => assert.equal(verdictOf(source, files, file), expected));
}
