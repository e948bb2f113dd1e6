// An old Babel counts in the tree of any dependency that a script runs or a config names.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { installed, judged } from '../support/toolchain.mjs';

const OLD = '@babel/core@7.24.0';
const underVite = (chains, config = "import acme from 'acme';\nexport default { plugins: [acme()] };") => ({
  ...installed(['vite@7.0.0', ...[chains].flat()], { scripts: { dev: 'vite' } }),
  'vite.config.js': config,
});
const running = (chain, scripts) => installed(chain, { scripts });

const HELD = {
  "a bundler's plugin": ['plain', underVite(`acme@1.0.0 > ${OLD}`)],
  'further down in its tree': ['plain', underVite(`acme@1.0.0 > inner@1.0.0 > ${OLD}`)],
  'the parser alone': ['plain', underVite('acme@1.0.0 > @babel/parser@7.25.0')],
  'a plugin that a helper of the config imports': [
    'plain',
    {
      ...underVite(`acme@1.0.0 > ${OLD}`, "export { default } from './setup.js';"),
      'setup.js': "export { default } from 'acme';",
    },
  ],
  "a formatter's plugin": [
    'required',
    { ...installed(['prettier@3.3.0', `acme@1.0.0 > ${OLD}`]), '.prettierrc': { plugins: ['acme'] } },
  ],
  "a linter's plugin, by its short name": [
    'required',
    { ...installed(['eslint@9.30.0', `eslint-plugin-acme@1.0.0 > ${OLD}`]), '.eslintrc.json': { plugins: ['acme'] } },
  ],
  'a program that any script runs': ['required', running(`acme@1.0.0 > ${OLD}`, { deploy: 'acme' })],
  "a plugin in such a program's config": [
    'required',
    { ...running(['ship@1.0.0', `acme@1.0.0 > ${OLD}`], { deploy: 'ship' }), 'ship.yml': 'plugins:\n  - acme\n' },
  ],
  'a wrapper that instruments the source': ['required', running(`nyc@15.1.0 > ${OLD}`, { test: 'nyc node --test' })],
  'a known tool': ['plain', running(`astro@5.0.0 > ${OLD}`, { build: 'astro build' })],
};

const FREE = {
  'a current Babel': ['plain', underVite('acme@1.0.0 > @babel/core@7.27.0')],
  'a dependency that nothing names': ['plain', underVite(`acme@1.0.0 > ${OLD}`, 'export default {};')],
  'one that brings the syntax plugin': [
    'plain',
    underVite([`acme@1.0.0 > ${OLD}`, 'acme@1.0.0 > @babel/plugin-syntax-import-attributes@7.24.0']),
  ],
  'one that is given the syntax plugin': [
    'plain',
    underVite(
      `acme@1.0.0 > ${OLD}`,
      "import acme from 'acme';\nexport default { plugins: [acme(['@babel/plugin-syntax-import-attributes'])] };",
    ),
  ],
  'code that fails': ['plain', running(`acme@1.0.0 > ${OLD}`, { deploy: 'acme', start: 'node main.js' })],
};

for (const [name, [source, files]] of Object.entries(HELD)) {
  test(`${name} holds working code`, () => {
    const { verdict, codes, blockers } = judged(source, files);
    assert.deepEqual([verdict, codes], ['note unsafe', ['babel-syntax-plugin']]);
    assert.match(blockers, /may fail/);
  });
}

for (const [name, [source, files]] of Object.entries(FREE)) {
  test(`${name} holds nothing`, () => assert.deepEqual(judged(source, files).codes, []));
}

test('the remedy is an update or, where the plugin pins its Babel, a newer plugin', () => {
  const files = underVite(`acme@1.0.0 > ${OLD}`);
  const remedyOf = () => judged('plain', files).reasons[0].remedy;
  assert.deepEqual([remedyOf().action, remedyOf().through], ['update', 'acme']);
  files['node_modules/acme/package.json'].dependencies['@babel/core'] = '7.24.0';
  assert.deepEqual([remedyOf().action, remedyOf().name], ['upgrade', 'acme']);
});

test("Angular's Babel depends on its builder", () => {
  const codesFor = (version, builder) =>
    judged('plain', {
      ...installed(`@angular-devkit/build-angular@${version}`, { scripts: { build: 'ng build' } }),
      'angular.json': { builder: `@angular-devkit/build-angular:${builder}` },
    }).codes;
  assert.deepEqual(
    [codesFor('17.3.0', 'application'), codesFor('19.2.0', 'browser')].flat(),
    Array(2).fill('babel-syntax-plugin'),
  );
  assert.deepEqual([codesFor('18.2.0', 'application'), codesFor('20.0.0', 'browser')].flat(), []);
});
