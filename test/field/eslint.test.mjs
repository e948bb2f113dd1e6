// The plugin from the packed tarball, under real ESLints and parsers.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { NODE_22 } from '../support/hosts.mjs';
import { CREATE_REQUIRE, Folder, NAMED, OLD, project, ROOT } from '../support/project.mjs';

const packed = new Folder();
const tarball = packed
  .succeed('npm', ['pack', '--ignore-scripts', '--pack-destination', packed.root, ROOT])
  .trim()
  .split('\n')
  .at(-1);

const CONFIG = `import attributes from 'import-attributes-codemod/eslint';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import vue from 'vue-eslint-parser';

export default defineConfig(
  attributes.configs.recommended,
  { files: ['**/*.ts'], languageOptions: { parser: typescript.parser } },
  { files: ['**/*.vue'], languageOptions: { parser: vue } },
);
`;
const SOURCES = {
  'a.js': `\uFEFF${CREATE_REQUIRE}${NAMED}console.log(require('./package.json').type);\n`.replaceAll('\n', '\r\n'),
  'b.ts': `${OLD}export const name: string = data.name;\n`,
  'c.vue': `<template>{{ name }}</template>\n<script setup>\n${NAMED}</script>\n`,
};

for (const version of ['9', 'latest']) {
  describe(`ESLint ${version}`, () => {
    const folder = project({ 'eslint.config.js': CONFIG, ...SOURCES });
    const tools = [`eslint@${version}`, 'typescript@5.9', 'typescript-eslint', 'vue-eslint-parser'];
    folder.succeed('npm', ['install', '--ignore-scripts', '--no-audit', '-D', packed.path(tarball), ...tools]);
    const eslint = (...args) => folder.run(NODE_22, ['node_modules/eslint/bin/eslint.js', ...args]);

    test('reports under each parser, and --fix writes what the command would', () => {
      const results = JSON.parse(eslint('--format', 'json', ...Object.keys(SOURCES)).stdout);
      assert.deepEqual(
        results.map(({ errorCount, warningCount }) => [errorCount, warningCount]),
        [
          [1, 1],
          [1, 0],
          [1, 0],
        ],
      );
      const fixed = eslint('--fix', '.');
      assert.deepEqual([fixed.status, fixed.output], [0, '']);
      const byCommand = project(SOURCES);
      byCommand.cli();
      for (const name of Object.keys(SOURCES)) assert.equal(folder.read(name), byCommand.read(name), name);
    });

    test('--fix leaves what is disabled, and --fix-type the other rule', () => {
      const disabled =
        "// eslint-disable-next-line import-attributes/no-failing-import\nimport a from '../data.json';\n";
      const component = `<template>{{ a }}</template>\n<script setup>\n${disabled}import b from '../package.json';\n</script>\n`;
      const mixed = `import a from '../data.json';\n${CREATE_REQUIRE}console.log(require('../package.json').type, a);\n`;
      folder.write({ 'told/a.vue': component, 'told/b.js': mixed });
      eslint('--fix', '--fix-type', 'problem', 'told');
      const withAttribute = (text, name) => text.replace(`${name}';`, `${name}' with { type: 'json' };`);
      assert.equal(folder.read('told/a.vue'), withAttribute(component, 'package.json'));
      assert.equal(folder.read('told/b.js'), withAttribute(mixed, 'data.json'));
    });

    test("ESLint's own parser stops at `assert`", () => {
      assert.match(eslint(folder.write({ 'old/a.js': OLD }).path('old')).stdout, /Parsing error/);
    });

    test('its types fit a config', () => {
      folder.write({
        'typed.mts':
          "import attributes from 'import-attributes-codemod/eslint';\nimport { defineConfig } from 'eslint/config';\nexport default defineConfig(attributes.configs.recommended, { plugins: { attributes } });\n",
      });
      folder.succeed(NODE_22, [
        'node_modules/typescript/bin/tsc',
        '--noEmit',
        '--strict',
        '--module',
        'nodenext',
        'typed.mts',
      ]);
    });
  });
}
