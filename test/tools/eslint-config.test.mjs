import assert from 'node:assert/strict';
import { test } from 'node:test';
import { installed, judged } from '../support/toolchain.mjs';

const OLD = '{ languageOptions: { ecmaVersion: 2022 } }';
const HEAD = "import { parser } from 'typescript-eslint';\n";
const TOOLS = installed(['eslint@9.30.0', 'typescript@5.9.0', 'acme-style@1.0.0'], { scripts: { lint: 'eslint' } });

const codesUnder = (config, others) => judged('required', { ...TOOLS, 'eslint.config.js': config, ...others }).codes;

test('a section whose files are unknown is counted on for neither a parser nor a new version', () => {
  for (const options of ['{ parser }', "{ ecmaVersion: 'latest' }"]) {
    const codesFor = (files) => codesUnder(`${HEAD}export default [${OLD}, { ${files} languageOptions: ${options} }];`);
    assert.deepEqual(codesFor(''), [], options);
    assert.deepEqual(codesFor("files: ['**/*.js'],"), [], options);
    assert.deepEqual(codesFor('files: globs(),'), ['eslint-ecma-version'], options);
    assert.deepEqual(codesFor("files: ['**/*.ts', ...globs()],"), ['eslint-ecma-version'], options);
  }
});

test('nor is it in an installed preset that makes the section from its options', () => {
  const preset = `${HEAD}const typed = ({ files }) => ({ ...(files && { files }), languageOptions: { parser } });
export default (options) => [${OLD}, ...(options.ts ? [typed({ files: ['**/*.ts'] })] : [])];`;
  const config = "import acme from 'acme-style';\nexport default acme({});";
  assert.deepEqual(codesUnder(config, { 'node_modules/acme-style/index.js': preset }), ['eslint-ecma-version']);
});

test('package.json can list what ESLint ignores', () => {
  const codesWith = (eslintIgnore) =>
    judged('required', installed('eslint@8.57.0', { scripts: { lint: 'eslint .' }, eslintIgnore })).codes;
  assert.deepEqual([codesWith(['main.js']), codesWith(['other.js'])], [[], ['eslint-version']]);
});
