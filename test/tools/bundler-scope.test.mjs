// Unused keys matter only in what is shipped.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { OLD } from '../support/project.mjs';
import { installed, judged } from '../support/toolchain.mjs';

const app = (config, files) => ({
  ...installed(['vite@8.0.0', 'vitest@4.0.0'], { scripts: { build: 'vite build', test: 'vitest' } }),
  'vite.config.js': config,
  ...files,
});
const page = (script) => ({ 'index.html': `<script type="module" src="/${script}"></script>` });
const WITH_PLUGIN = 'export default { plugins: [acme()] };';
const IN_SOURCE = "export default { test: { includeSource: ['**/*.js'] } };";

const CASES = {
  "a test runner's patterns": ['web/a.js', app(IN_SOURCE), true],
  'a route that only a test imports': [
    'pages/a.js',
    app(WITH_PLUGIN, { ...page('src/b.js'), 'src/b.js': '', 'a.test.js': "import './pages/a.js';" }),
    true,
  ],
  'a script of the page': ['src/a.js', app('export default {};', page('src/a.js')), true],
  'source that the page and a test both import': [
    'src/a.js',
    app('export default {};', {
      ...page('src/b.js'),
      'src/b.js': "import './a.js';",
      'a.test.js': "import './src/a.js';",
    }),
    true,
  ],
  'source that only the config imports': ['src/a.js', app("import './src/a.js';"), false],
  'a file that a framework may find, and that a test imports': [
    'composables/a.js',
    app('export default {};', { 'a.test.js': "import './composables/a.js';" }),
    true,
  ],
  'the same, if a config imports it too': [
    'build/a.js',
    app("import './build/a.js';", { 'a.test.js': "import './build/a.js';" }),
    false,
  ],
  'the same, if the page may import it by an alias': [
    'helpers/a.js',
    app(WITH_PLUGIN, { ...page('src/b.js'), 'src/b.js': "import '~/a';", 'a.test.js': "import './helpers/a.js';" }),
    true,
  ],
  'source that the config imports, and the page by an alias': [
    'src/a.js',
    app("import './src/a.js';", { ...page('src/b.js'), 'src/b.js': "import '@/a.js';" }),
    true,
  ],
  'a test': ['src/a.test.js', app('export default {};'), false],
};

for (const [name, [file, files, isShipped]] of Object.entries(CASES)) {
  test(`${name} ${isShipped ? 'may be' : 'is not'} shipped`, () => {
    assert.deepEqual(judged('named', files, file).codes, isShipped ? ['vite-unused-keys'] : []);
  });
}

test('a test is not published', () => {
  const files = { 'package.json': { name: 'lib', type: 'module', main: 'index.js' }, 'index.js': '' };
  const codesFor = (name) => judged('assert', files, name).adviceCodes;
  assert.deepEqual([codesFor('index.js'), codesFor('test/a.js')], [['published-without-engines'], []]);
});

test("a package's command is published, and Node loads it whatever a bundler does", () => {
  const tools = (manifest) =>
    installed('rollup@4.40.0', { name: 'lib', bin: 'cli.js', scripts: { build: 'rollup -c' }, ...manifest });
  const command = `#!/usr/bin/env node\n${OLD}`;
  assert.ok(judged(command, tools(), 'cli.js').adviceCodes.includes('published-without-engines'));
  assert.ok(judged('required', tools({ engines: { node: '>=16' } }), 'cli.js').codes.includes('engines-old-node'));
});
