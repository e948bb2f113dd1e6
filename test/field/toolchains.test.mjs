// Working projects on real tools, each installed from the registry. A default run keeps each working, with the same
// verdicts from its lock file alone, and what it holds back would indeed have broken it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { CREATE_REQUIRE, Folder } from '../support/project.mjs';
import { ENV as COMMON_ENV, REGISTRY } from '../support/registry.mjs';

const INSTALLS = {
  npm: 'npm install --ignore-scripts --no-audit --no-fund --legacy-peer-deps',
  'npm, as of October 2024': 'npm install --ignore-scripts --no-audit --no-fund --before 2024-10-10',
  'pnpm 8': 'npx --yes pnpm@8 install --ignore-scripts',
  'pnpm 10': 'npx --yes pnpm@10 install --ignore-scripts',
  'Yarn 1': `npx --yes yarn@1 install --ignore-scripts --ignore-engines --registry ${REGISTRY}`,
  'Yarn Berry': 'npx --yes -p @yarnpkg/cli-dist@4 yarn install --mode skip-build',
};
const ENV = {
  ...COMMON_ENV,
  BABEL_DISABLE_CACHE: '1',
  YARN_NODE_LINKER: 'node-modules',
  YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
};

const REQUIRED = `${CREATE_REQUIRE}const words = require('./words.json');\n\nconsole.log(words.hello);\n`;
const PLAIN = "import words from './words.json';\n\nconsole.log(words.hello);\n";
const NAMED = "import { hello } from './words.json';\n\nconsole.log(hello);\n";
const LATE = "import('./words.json').then((words) => console.log(words.default.hello));\n";
const TYPELESS = { type: undefined };

const tsconfig = (options, rest) => ({
  'tsconfig.json': {
    compilerOptions: {
      target: 'es2022',
      module: 'esnext',
      moduleResolution: 'node',
      resolveJsonModule: true,
      esModuleInterop: true,
      skipLibCheck: true,
      types: [],
      ...options,
    },
    ...rest,
  },
});
const eslint = (version, config) => ({
  tools: { eslint: version },
  source: REQUIRED,
  script: 'eslint src',
  files: config,
});
const flat = (options) => ({ 'eslint.config.js': `export default [{ languageOptions: ${JSON.stringify(options)} }];` });
const prettier = (version) => ({
  tools: { prettier: version },
  source: REQUIRED.replace("json')", "json') as { hello: string }"),
  name: 'a.ts',
  script: 'prettier src/a.ts',
});
const rollup = (version, source, check = 'node out/a.js') => ({
  tools: { rollup: version, '@rollup/plugin-json': '6.1.0' },
  source,
  script: `rollup src/a.js --plugin json --dir out --silent && ${check}`,
});
const tsup = (version, manager) => ({
  tools: { tsup: version, typescript: '5.6.3' },
  manager,
  source: PLAIN,
  script: 'tsup src/a.js --format esm -d out && node out/a.js',
});
const babel = (manager) => ({
  tools: { '@babel/core': '^7.22.0', '@babel/register': '^7.22.0', '@babel/preset-env': '^7.22.0' },
  manager,
  manifest: TYPELESS,
  source: PLAIN,
  script: 'node -r @babel/register src/a.js',
  files: { '.babelrc': { presets: ['@babel/preset-env'] } },
});
const rspack = (version) => ({
  tools: { '@rspack/core': version, '@rspack/cli': version },
  manifest: TYPELESS,
  source: PLAIN,
  script: 'rspack build && node out/main.js',
  files: { 'rspack.config.js': "module.exports = { entry: './src/a.js', output: { path: `${__dirname}/out` } };" },
});
const tsJest = (version) => ({
  tools: { jest: '29.7.0', 'ts-jest': version, typescript: '5.6.3' },
  manifest: TYPELESS,
  name: 'a.test.ts',
  source: `${PLAIN}declare const it: any;\nit('loads', () => {});\n`,
  script: 'jest --preset ts-jest --no-cache',
  files: tsconfig({ isolatedModules: true }),
});
const playwright = (version) => ({
  tools: { '@playwright/test': version },
  manifest: TYPELESS,
  name: 'a.spec.js',
  source: `import { test } from '@playwright/test';\n${PLAIN}test('loads', () => {});\n`,
  script: 'playwright test',
});
const SECRET_STAYS_OUT = '! grep -rq unpublished out';

const HELD_BACK = {
  'ESLint 8': eslint('8.57.1', {
    '.eslintrc.json': { parserOptions: { ecmaVersion: 'latest', sourceType: 'module' } },
  }),
  'ESLint 9 with ecmaVersion 2024': eslint('9.30.0', flat({ ecmaVersion: 2024 })),
  "ESLint's max-len": eslint('9.30.0', {
    'eslint.config.js': "export default [{ rules: { 'max-len': ['error', 50] } }];",
  }),
  'blank lines between the groups of import/order': {
    ...eslint('9.30.0', {
      'eslint.config.js': `import plugin from 'eslint-plugin-import';
export default [{ plugins: { import: plugin }, rules: { 'import/order': ['error', { 'newlines-between': 'always' }] } }];`,
      'other.js': '',
    }),
    tools: { eslint: '9.30.0', 'eslint-plugin-import': '2.32.0' },
    source: REQUIRED.replace('\n', "\n\nimport { other } from '../other.js';\n\n"),
  },
  "a cast that typescript-eslint's typed rules would call needless": {
    tools: { eslint: '9.30.0', 'typescript-eslint': '8.40.0', typescript: '5.9.2', '@types/node': '22.10.0' },
    name: 'a.ts',
    source: REQUIRED.replace("json')", "json') as typeof import('./words.json')"),
    script: 'eslint src',
    files: {
      ...tsconfig({ types: ['node'], noEmit: true }),
      'eslint.config.js': `import ts from 'typescript-eslint';
export default ts.config(ts.configs.recommendedTypeChecked, { languageOptions: { parserOptions: { projectService: true } } });`,
    },
  },
  "ESLint 9 with eslint-plugin-import's preset": {
    ...eslint('9.30.0', {
      'eslint.config.js':
        "import importPlugin from 'eslint-plugin-import';\nexport default [importPlugin.flatConfigs.recommended];",
    }),
    tools: { eslint: '9.30.0', 'eslint-plugin-import': '2.32.0', esbuild: '0.25.0' },
    source: "export default require('./words.json');\n",
    script: 'eslint src && esbuild src/a.js --bundle',
  },
  'standard, through its ESLint': {
    tools: { standard: '17.1.2' },
    source: REQUIRED.replaceAll(';', ''),
    script: 'standard src',
  },
  'Prettier 3.1.0 on TypeScript': prettier('3.1.0'),
  'Rollup 3.22.0': rollup('3.22.0', PLAIN),
  'unused keys under Rollup 4.33': rollup('4.33.0', NAMED, SECRET_STAYS_OUT),
  'microbundle, through its Rollup': {
    tools: { microbundle: '0.15.1' },
    source: PLAIN,
    script: 'microbundle -i src/a.js -o out/a.js -f modern --no-pkg-main',
  },
  ...Object.fromEntries(
    ['pnpm 8', 'pnpm 10', 'Yarn 1', 'Yarn Berry'].map((manager) => [
      `tsup 7.2 under ${manager}`,
      tsup('7.2.0', manager),
    ]),
  ),
  'Babel 7.25 with preset-env': babel('npm, as of October 2024'),
  'Rspack 0.7': rspack('0.7.5'),
  'ts-jest 29.1': tsJest('29.1.5'),
  'Playwright 1.48 on JavaScript': playwright('1.48.2'),
  'ts-node with a module of its own': {
    tools: { 'ts-node': '10.9.2', typescript: '5.6.3' },
    manifest: TYPELESS,
    name: 'a.ts',
    source: PLAIN,
    script: 'ts-node src/a.ts',
    files: tsconfig({}, { 'ts-node': { compilerOptions: { module: 'commonjs' } } }),
  },
  'the esm loader': {
    tools: { esm: '3.2.25' },
    manifest: TYPELESS,
    source: PLAIN,
    script: `"${process.execPath}" -r esm src/a.js`,
  },
};

const MIGRATED = {
  'ESLint 9.14': eslint('9.14.0', flat({})),
  'Prettier 3.1.1 on TypeScript': prettier('3.1.1'),
  'Rollup 3.22.1': rollup('3.22.1', PLAIN),
  'import() under Rollup 4': rollup('4.34.0', LATE),
  'unused keys under Rollup 4.34': rollup('4.34.0', NAMED, SECRET_STAYS_OUT),
  'unused keys under Rolldown': {
    tools: { rolldown: '^1.0.0' },
    source: NAMED,
    script: `rolldown src/a.js -d out && ${SECRET_STAYS_OUT}`,
  },
  'tsup 8': tsup('8.5.0', 'pnpm 10'),
  'Babel today': babel('npm'),
  'Rspack 1.0': rspack('1.0.14'),
  'ts-jest 29.4': tsJest('29.4.0'),
  'Playwright 1.49': playwright('1.49.1'),
};

function install({ tools, manager = 'npm', manifest, name = 'a.js', source, script, files }) {
  const folder = new Folder({
    'package.json': {
      name: 'app',
      version: '1.0.0',
      private: true,
      type: 'module',
      scripts: { test: script },
      devDependencies: tools,
      ...manifest,
    },
    '.gitignore': 'node_modules*\nout\n.yarn\n',
    'src/words.json': { hello: 'hi', token: 'unpublished' },
    [`src/${name}`]: source,
    ...files,
  });
  const berry = {
    YARN_NPM_REGISTRY_SERVER: REGISTRY.replace(/\/$/, ''),
    YARN_UNSAFE_HTTP_WHITELIST: new URL(REGISTRY).hostname,
  };
  folder.succeed('sh', ['-c', INSTALLS[manager]], { env: { ...ENV, ...berry } });
  return folder;
}

for (const [cases, isHeldBack] of [
  [HELD_BACK, true],
  [MIGRATED, false],
]) {
  for (const [title, setup] of Object.entries(cases)) {
    test(`${title}: ${isHeldBack ? 'held back' : 'migrated'}`, (t) => {
      const folder = install(setup);
      t.after(() => fs.rmSync(folder.root, { recursive: true }));
      const runScript = () => folder.run('sh', ['-c', `rm -rf out; ${setup.script}`], { env: ENV });
      const before = runScript();
      assert.equal(before.status, 0, before.output);

      const installed = folder.report(['--check']);
      fs.renameSync(folder.path('node_modules'), folder.path('node_modules-aside'));
      assert.deepEqual(folder.report(['--check']), installed);
      fs.renameSync(folder.path('node_modules-aside'), folder.path('node_modules'));

      const { applied, errors, notes } = folder.report().summary;
      assert.deepEqual(
        { applied, errors, notes },
        { applied: isHeldBack ? 0 : 1, errors: 0, notes: isHeldBack ? 1 : 0 },
      );
      if (isHeldBack) assert.equal(folder.report(['--unsafe']).summary.applied, 1);
      const after = runScript();
      assert.equal(after.status !== 0, isHeldBack, after.output);
    });
  }
}
