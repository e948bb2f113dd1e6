// Which commands leave JSON to Node, and which compile to CommonJS.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { installed, judged, tsconfig } from '../support/toolchain.mjs';

/** Vite would make the import work, if it were all that loaded the file. */
const besideVite = (start, tool = []) =>
  installed(['vite@7.0.0', tool].flat(), { scripts: { build: 'vite build', start } });
const untyped = (tools, manifest) => ({
  ...installed(tools, { type: undefined, ...manifest }),
  ...tsconfig({ noEmit: true }, { include: ['src'] }),
});
const TS_NODE = ['ts-node@10.9.2', 'vite@7.0.0'];
const HELD = 'note unsafe ts-node-commonjs';

/** The file, its project, and the verdict on a plain import of JSON in it. */
const CASES = {
  'nodemon with a flag': ['server/a.js', besideVite('nodemon --watch server server/a.js'), 'error safe'],
  'nodemon with no script': [
    'server/a.js',
    installed('vite@7.0.0', { main: 'server/a.js', scripts: { build: 'vite build', dev: 'nodemon' } }),
    'error safe',
  ],
  'a module that Node loads first': [
    'server/a.js',
    { ...besideVite('node --import ./server/a.js main.js'), 'main.js': '' },
    'error safe',
  ],
  'a worker': [
    'server/a.js',
    { ...besideVite('node main.js'), 'main.js': "new Worker(new URL('./server/a.js', import.meta.url));" },
    'error safe',
  ],
  'a process manager': ['server/a.js', besideVite('pm2 start server/a.js --name api', 'pm2@6.0.0'), 'error safe'],
  'a test runner on plain Node': ['test/a.js', besideVite('tape "test/*.js"', 'tape@5.0.0'), 'error safe'],
  'the same with a hook': ['test/a.js', besideVite('tape -r @babel/register test/a.js', 'tape@5.0.0'), 'note safe'],
  'an unknown flag with a value': ['server/a.js', besideVite('node --unheard-of .env server/a.js'), 'error safe'],
  'an unknown switch': ['server/a.js', besideVite('node --unheard-of server/a.js .env'), 'error safe'],
  "nodemon's config names a runner": [
    'server/a.js',
    { ...besideVite('nodemon server/a.js'), 'nodemon.json': { exec: 'babel-node' } },
    'note safe',
  ],
  "pm2's interpreter": ['server/a.js', besideVite('pm2 start server/a.js --interpreter babel-node'), 'note safe'],
  'an image that runs the source': [
    'a.js',
    { ...besideVite(''), Dockerfile: 'COPY . .\nCMD ["node", "a.js"]' },
    'error safe',
  ],
  'an image that runs the output': [
    'a.js',
    { ...besideVite(''), Dockerfile: 'COPY --from=first /app/dist .\nCMD ["node", "a.js"]' },
    'note safe',
  ],
  Mocha: ['test/a.js', besideVite('mocha', 'mocha@11.0.0'), 'error safe'],
  'Mocha with a hook': [
    'test/a.js',
    { ...besideVite('mocha', 'mocha@11.0.0'), '.mocharc.json': { import: 'tsx' } },
    'note safe',
  ],
  AVA: ['test/a.js', besideVite('ava', 'ava@6.0.0'), 'error safe'],
  'AVA with a hook': [
    'test/a.js',
    { ...besideVite('ava', 'ava@6.0.0'), 'ava.config.js': "export default { nodeArguments: ['--import=tsx'] };" },
    'note safe',
  ],
  "Vercel's functions": ['api/a.js', { ...besideVite(''), 'vercel.json': {} }, 'error safe'],
  "Jest 30's config": ['jest.config.ts', besideVite('jest', 'jest@30.0.0'), 'error safe'],
  'the same on a pinned Node 20': [
    'jest.config.ts',
    { ...besideVite('jest', 'jest@30.0.0'), '.nvmrc': '20' },
    'note unsafe jest-typescript-config',
  ],
  'a build by an unknown program': [
    'a.js',
    installed('packer@1.0.0', { scripts: { build: 'packer' } }),
    'note unsafe unknown-with',
  ],
  'an unknown runner in any script': [
    'a.js',
    installed('acme@1.0.0', { scripts: { seed: 'acme a.js' } }),
    'note unsafe unknown-with',
  ],
  'an unknown program with a Babel': [
    'a.js',
    installed('acme@1.0.0 > @babel/core@7.24.0', { scripts: { deploy: 'acme' } }),
    'note unsafe babel-syntax-plugin',
  ],
  'an unknown program with neither': ['a.js', installed('acme@1.0.0', { scripts: { deploy: 'acme' } }), 'error safe'],
  'a file server': ['a.js', installed('http-server@14.0.0', { scripts: { start: 'http-server' } }), 'error safe'],

  'ts-node, outside `include`': ['tools/a.ts', untyped(TS_NODE, { scripts: { seed: 'ts-node tools/a.ts' } }), HELD],
  'ts-node under nyc': [
    'tools/a.ts',
    untyped(TS_NODE, { scripts: { test: 'nyc --require ts-node/register mocha' } }),
    HELD,
  ],
  'ts-node in another field': ['tools/a.ts', untyped(TS_NODE, { prisma: { seed: 'ts-node tools/a.ts' } }), HELD],
  'ts-node in a config': [
    'tools/a.ts',
    { ...untyped(TS_NODE), 'prisma.config.ts': "export default { migrations: { seed: 'ts-node tools/a.ts' } };" },
    HELD,
  ],
  "ts-node as nodemon's default": ['tools/a.ts', untyped(TS_NODE, { scripts: { dev: 'nodemon tools/a.ts' } }), HELD],
  'another runner for nodemon': [
    'tools/a.ts',
    { ...untyped(TS_NODE, { scripts: { dev: 'nodemon tools/a.ts' } }), 'nodemon.json': { exec: 'tsx' } },
    'note safe',
  ],
  'ts-node, merely declared': ['src/a.ts', untyped(TS_NODE, { scripts: { build: 'vite build' } }), 'note safe'],
  'the same, beside a tsconfig that only lists references': [
    'src/a.ts',
    {
      ...untyped(TS_NODE, { scripts: { build: 'vite build' } }),
      'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
      'tsconfig.app.json': tsconfig({ noEmit: true }, { include: ['src'] })['tsconfig.json'],
    },
    'note safe',
  ],
  ...Object.fromEntries(
    ['nodenext', 'node16', undefined].map((module) => [
      `ts-node by hand, outside \`include\`, where \`module\` is ${module}`,
      ['tools/a.ts', { ...untyped('ts-node@10.9.2'), ...tsconfig({ module }, { include: ['src'] }) }, HELD],
    ]),
  ),
  "ts-jest's ESM preset with no flag": [
    'src/a.test.ts',
    untyped(['jest@29.7.0', 'ts-jest@29.4.0'], {
      scripts: { test: 'jest' },
      jest: { preset: 'ts-jest/presets/default-esm' },
    }),
    'note unsafe ts-jest-commonjs',
  ],
};

for (const [name, [file, files, expected]] of Object.entries(CASES)) {
  test(name, () => {
    const { verdict, codes } = judged('plain', files, file);
    assert.equal([verdict, ...new Set(codes)].join(' '), expected);
  });
}

test('a browser target makes esbuild drop `with`', () => {
  const codesFor = (target) =>
    judged('assert', installed('esbuild@0.25.0', { scripts: { build: `esbuild main.js --target=${target}` } })).codes;
  assert.deepEqual([codesFor('chrome100'), codesFor('chrome123')], [['esbuild-target-keeps-assert'], []]);
});

test('Wrangler bundles nothing for a site of static assets', () => {
  const site = installed(['vite@7.0.0', 'wrangler@4.20.0'], {
    scripts: { build: 'vite build', deploy: 'wrangler deploy' },
  });
  const codesFor = (config) => judged('named', { ...site, 'wrangler.jsonc': config }, 'src/a.js').codes;
  const assets = { directory: './dist' };
  assert.deepEqual([codesFor({ assets }), codesFor({ assets, main: 'src/a.js' })], [[], ['esbuild-unused-keys']]);
});

test("SWC's config is the one that --config-file names", () => {
  const files = {
    ...installed('@swc/cli@0.7.0', { scripts: { build: 'swc main.js --config-file .swcrc-lib -d out' } }),
    '.swcrc': {},
  };
  const codesFor = (keepImportAttributes) =>
    judged('required', { ...files, '.swcrc-lib': { jsc: { experimental: { keepImportAttributes } } } }).codes;
  assert.deepEqual(
    [codesFor(true), codesFor(false)],
    [['transpiled-require'], ['swc-drops-attribute', 'transpiled-require']],
  );
});

test('a minifier that is only declared, or lies below a wrapper, reads no source', () => {
  const files = installed(['terser@5.20.0', 'packer@1.0.0 > uglify-js@3.19.3'], { scripts: { pack: 'packer' } });
  assert.equal(judged('required', files).verdict, 'note safe');
});

test("Prettier's plugin that organizes imports reads JavaScript with the project's TypeScript", () => {
  const codesFor = (...plugin) =>
    judged('required', installed(['prettier@3.3.0', 'typescript@5.2.2', ...plugin])).codes;
  assert.deepEqual([codesFor('prettier-plugin-organize-imports@3.2.3'), codesFor()], [['typescript-version'], []]);
});
