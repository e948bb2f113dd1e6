// Real tools from the registry. The doctor has to agree with what each does, and its remedy has to work.
import assert from 'node:assert/strict';
import path from 'node:path';
import { describe, test } from 'node:test';
import { BARE, DATA, diagnosis, placesOf, under } from '../support/doctor.mjs';
import { NODE_22 } from '../support/hosts.mjs';
import { Folder, NEW, OLD } from '../support/project.mjs';

const env = {
  PATH: ['node_modules/.bin', path.dirname(NODE_22), process.env.PATH].join(path.delimiter),
  npm_config_ignore_scripts: 'true',
  npm_config_audit: 'false',
  npm_config_legacy_peer_deps: 'true',
  npm_config_prefer_offline: 'true',
};

function installed(devDependencies, scripts, files, manifest) {
  const app = new Folder({
    'package.json': { name: 'app', private: true, type: 'module', scripts, devDependencies, ...manifest },
    '.gitignore': 'node_modules\ndist\n',
    ...files,
  });
  app.succeed('npm', ['install'], { env });
  return app;
}

const sh = (app, command) => app.run('sh', ['-ec', command], { env });
const problemsIn = (app) => diagnosis(app).tools.flatMap(({ problems }) => problems);

function passes(app, command) {
  const { status, output } = sh(app, command);
  assert.equal(status, 0, output);
}

test('a Playwright spec fails beside a bundler, until a run has repaired it', () => {
  const app = installed(
    { '@playwright/test': '1', esbuild: '0.25' },
    { build: 'esbuild src/a.js --bundle', check: 'playwright test' },
    {
      'playwright.config.ts': "export default { testDir: 'e2e' };",
      'e2e/a.spec.ts':
        "import { test } from '@playwright/test';\nimport data from './help';\ntest(data.name, () => {});",
      ...under('e2e', { 'help.ts': `${BARE}export default data;`, ...DATA }),
      ...under('src', { 'a.js': `${BARE}console.log(data);`, ...DATA }),
    },
  );
  assert.match(sh(app, 'playwright test').output, /needs an import attribute/);
  assert.deepEqual(placesOf(diagnosis(app).source.failing), ['e2e/help.ts:1']);
  app.cli();
  passes(app, 'playwright test');
  assert.equal(diagnosis(app).verdict, 'healthy');
});

describe('the bundler that undoes the attribute of an external import is named', () => {
  const STATIC = "import ids from 'spdx-license-ids/index.json' with { type: 'json' };\nconsole.log(ids.length);";
  const CALL = "import('spdx-license-ids/index.json', { with: { type: 'json' } })";
  const DYNAMIC = `${CALL}.then((ids) => console.log(ids.default.length));`;
  const rollup = (output) => ({
    'rollup.config.js': `export default { input: 'src/a.js', external: [/^spdx/], output: { dir: 'dist', ${output} } };`,
  });
  const vite = (external) => ({
    'vite.config.js': `export default { build: { lib: { entry: 'src/a.js', fileName: 'a', formats: ['es'] }, ${external} } };`,
  });
  const ESBUILD = 'esbuild src/a.js --bundle --packages=external --format=esm --outdir=dist --target=';
  // `cure` is what the remedy says to do by hand.
  const CASES = {
    tsup: {
      tools: { tsup: '8', typescript: '5' },
      build: 'tsup src/a.js --format esm',
      files: { 'tsconfig.json': { compilerOptions: { target: 'es2022' } } },
      cure: { 'tsup.config.js': "export default { target: 'node20.10' };" },
    },
    esbuild: { tools: { esbuild: '0.25' }, build: `${ESBUILD}node18`, rebuild: `${ESBUILD}node18.20` },
    'Rollup 4': {
      tools: { rollup: '4' },
      build: 'rollup -c',
      files: rollup(''),
      cure: rollup("importAttributesKey: 'with'"),
    },
    'Rollup 4.32': {
      tools: { rollup: '4.32.0' },
      build: 'rollup -c',
      files: { ...rollup("importAttributesKey: 'with'"), 'src/a.js': DYNAMIC },
    },
    'Vite 8.0': {
      tools: { vite: '8.0.9' },
      build: 'vite build',
      files: vite('rollupOptions: { external: [/^spdx/] }'),
      cure: vite(''),
    },
  };
  for (const [name, { tools, build, rebuild = build, files, cure }] of Object.entries(CASES)) {
    test(name, () => {
      const dependencies = { 'spdx-license-ids': '3' };
      const app = installed(tools, { build }, { 'src/a.js': STATIC, ...files }, { dependencies });
      const [problem, ...others] = problemsIn(app);
      assert.deepEqual([problem.fails, others], ['node', []]);
      assert.ok(problem.cause.startsWith(name), problem.cause);
      passes(app, build);
      assert.match(sh(app, 'node dist/a.js').output, /ERR_IMPORT_ATTRIBUTE_MISSING|Unexpected identifier 'assert'/);
      assert.ok(diagnosis(app).leftovers.some(({ kind, fails }) => kind === 'build output' && fails));

      app.write({ ...cure });
      passes(
        app,
        [...problem.commands, `npm pkg set 'scripts.build=${rebuild}'`, rebuild, 'node dist/a.js'].join('\n'),
      );
      assert.deepEqual(diagnosis(app).fails, []);
    });
  }
});

describe("in a dependency's types, the doctor and tsc reject the same files", () => {
  const MODE = "{ 'resolution-mode': 'import' }";
  const TYPES = {
    mode: `import type { One } from './one.mjs' assert ${MODE};\nexport type A = One;`,
    old: `${OLD}export type A = typeof data;`,
    new: `${NEW}export type A = typeof data;`,
  };
  const filesIn = (text) => [...new Set(text.match(/\w+\.d\.ts/g))].sort();
  for (const [version, skipLibCheck] of [
    ['6', false],
    ['7', true],
  ]) {
    test(`TypeScript ${version}`, () => {
      const compilerOptions = { module: 'nodenext', noEmit: true, resolveJsonModule: true, lib: ['es5'], skipLibCheck };
      const app = installed({ typescript: version }, { build: 'tsc' }, { 'tsconfig.json': { compilerOptions } });
      app.write({
        'main.ts': Object.keys(TYPES)
          .map((name) => `import 'dep/${name}.js';`)
          .join('\n'),
        ...under('node_modules/dep', {
          'package.json': { name: 'dep', version: '1.0.0', type: 'module' },
          'one.d.mts': 'export type One = 1;',
          'unused.d.ts': TYPES.old,
          ...Object.fromEntries(Object.entries(TYPES).map(([name, text]) => [`${name}.d.ts`, text])),
          ...DATA,
        }),
      });
      const [{ places }] = diagnosis(app).dependencies.failing;
      assert.deepEqual(filesIn(placesOf(places).join()), filesIn(sh(app, 'tsc').output));
      app.cli(places.map(({ path }) => path));
      passes(app, 'tsc');
    });
  }
});
