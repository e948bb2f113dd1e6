import assert from 'node:assert/strict';
import { test } from 'node:test';
import { installed, judged } from '../support/toolchain.mjs';

const OLD = '{ languageOptions: { ecmaVersion: 2022 } }';
const HEAD = "import { parser } from 'typescript-eslint';\n";
const TOOLS = installed(['eslint@9.30.0', 'typescript@5.9.0', 'acme-style@1.0.0'], { scripts: { lint: 'eslint' } });

const codesUnder = (config, others) => judged('required', { ...TOOLS, 'eslint.config.js': config, ...others }).codes;

test('a section for some files is counted on for neither a parser nor a new version', () => {
  for (const options of ['{ parser }', "{ parserOptions: { ecmaVersion: 'latest' } }"]) {
    const codesFor = (files) => codesUnder(`${HEAD}export default [${OLD}, { ${files} languageOptions: ${options} }];`);
    assert.deepEqual(codesFor(''), [], options);
    assert.deepEqual(codesFor('files: globs(),'), ['eslint-ecma-version'], options);
    assert.deepEqual(codesFor("files: ['**/*.ts', ...globs()],"), ['eslint-ecma-version'], options);
  }
});

test('a preset that the table lacks is a doubt, and one that it knows to be old is none', () => {
  const doubtsUnder = (preset) => {
    const files = installed(['eslint@9.30.0', preset], { scripts: { lint: 'eslint' } });
    const config = `import preset from '${preset.replace(/@[\d.]+$/, '')}';\nexport default preset();`;
    return judged('required', { ...files, 'eslint.config.js': config }).reasons.map(({ doubt }) => doubt);
  };
  assert.deepEqual(doubtsUnder('acme-style@1.0.0'), ['eslint']);
  assert.deepEqual(doubtsUnder('@antfu/eslint-config@4.19.0'), [undefined]);
  assert.deepEqual(doubtsUnder('@antfu/eslint-config@5.4.0'), []);
});
