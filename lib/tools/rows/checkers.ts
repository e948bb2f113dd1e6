// What parses the source, and makes no program of it.
import { cannotParse, nodeForJavaScript } from '../common-rules';
import { ESLINT_PARSERS, ESLINT_RULES, hasImportPlugin } from '../settings/eslint';
import { ESLINT_CONFIG } from '../settings/eslint-config';
import { needsSyntaxPlugin } from '../settings/transpilers';
import type { Tool } from '../tool';

const JAVASCRIPT = /\.[cm]?jsx?$/;
export const PRETTIER_CONFIG = /^(?:\.prettierrc|prettier\.config\.)/;
const SORT_IMPORTS = '@trivago/prettier-plugin-sort-imports';

/** It is mostly given a build's output, and reads source only where a command names it. */
const MINIFIER = { kind: 'checker', onlyAsCommand: true, valueFlags: 'o output config-file' } satisfies Partial<Tool>;

/** It only ever parses for another tool. */
const PARSER = { kind: 'checker', onlyAsCommand: true, commands: [] } satisfies Partial<Tool>;

/** Their latest versions still have an ESLint 8 of their own, so the way out is another parser. */
const standardNamed = (name: string): Tool => ({
  package: name,
  kind: 'checker',
  wraps: [
    {
      package: 'eslint',
      before: { '18.0.0': '8' },
      when: ({ args, config }) => !args.has('parser') && !config().get('parser').isSet(),
      advice: `install @babel/core@7 and @babel/eslint-parser@7, add a babel.config.json of \`{}\` if there is no Babel config, and set \`${name}.parser\` in package.json to "@babel/eslint-parser"`,
    },
  ],
  valueFlags: 'parser plugin env global',
  configKey: name,
  files: JAVASCRIPT,
});

export const CHECKERS: Tool[] = [
  {
    package: 'eslint',
    title: 'ESLint',
    kind: 'checker',
    wraps: ESLINT_PARSERS,
    commands: ['eslint', 'eslint_d'],
    runBy: [
      'next',
      'react-scripts',
      '@vue/cli-plugin-eslint',
      'eslint-webpack-plugin',
      'vite-plugin-eslint',
      'vite-plugin-checker',
    ],
    valueFlags: 'ext f format max-warnings ignore-path ignore-pattern cache-location cache-strategy rule flag o',
    config: ESLINT_CONFIG,
    configKey: 'eslintConfig',
    configLoader: (path) => nodeForJavaScript(path) ?? 'jiti',
    followsImports: hasImportPlugin,
    rules: ESLINT_RULES,
  },
  { package: 'eslint-config-next', ...PARSER, with: '>=14.0.0' },
  {
    package: 'babel-eslint',
    ...PARSER,
    rules: [
      {
        code: 'babel-eslint',
        message: (tool) => `${tool} does not take \`with\``,
        advice: 'replace it with @babel/eslint-parser',
      },
    ],
  },
  { package: '@babel/parser', title: "Babel's parser", ...PARSER, rules: needsSyntaxPlugin('7.26.0') },
  { package: 'acorn', ...PARSER, with: '>=8.14.0' },
  standardNamed('standard'),
  standardNamed('semistandard'),
  { package: 'xo', title: 'XO', kind: 'checker', with: '>=1.0.0', followsImports: () => true },
  {
    package: 'prettier',
    title: 'Prettier',
    kind: 'checker',
    wraps: [
      { package: SORT_IMPORTS, isPeer: true, when: (use) => use.declares(SORT_IMPORTS) },
      { package: 'typescript', isPeer: true, when: (use) => use.declares('prettier-plugin-organize-imports') },
    ],
    runBy: ['eslint-plugin-prettier', 'pretty-quick'],
    commands: ['prettier', 'pretty-quick'],
    valueFlags: 'ignore-path plugin log-level loglevel parser cache-location cache-strategy',
    config: PRETTIER_CONFIG,
    configKey: 'prettier',
    configLoader: () => 'node',
    rules: [
      cannotParse('prettier-version', '3.1.1', { versions: '<3' }),
      cannotParse('prettier-typescript-version', '3.1.1', {
        versions: '>=3 <3.1.1',
        when: ({ file }) => file.isTypeScript,
        message: (tool) => `${tool} cannot parse \`with\` in TypeScript`,
      }),
    ],
  },
  { package: SORT_IMPORTS, codes: 'prettier-sort-imports', kind: 'checker', with: '>=5.2.0', commands: [] },
  {
    package: 'flow-bin',
    title: 'Flow',
    codes: 'flow',
    kind: 'checker',
    with: '>=0.295.0',
    commands: ['flow'],
    config: /^\.flowconfig$/,
    files: JAVASCRIPT,
  },
  {
    package: 'jshint',
    title: 'JSHint',
    kind: 'checker',
    with: false,
    onlyAsCommand: true,
    valueFlags: 'reporter exclude extra-ext',
    files: JAVASCRIPT,
  },
  {
    package: 'es-check',
    kind: 'checker',
    onlyAsCommand: true,
    valueFlags: 'not',
    rules: [
      {
        code: 'es-check-edition',
        when: ({ use }) => /^es(?:\d|1[0-5]|201\d|202[0-4])$/.exec(use.args.positionals[0] ?? '')?.[0],
        message: (tool, edition) => `${tool} is told to allow only ${edition}, and \`with\` is of es2025`,
        advice: { edit: 'give es-check es2025' },
      },
    ],
  },
  // Under `--serve` it parses what its config and its templates import.
  {
    package: '@11ty/eleventy',
    title: 'Eleventy',
    codes: 'eleventy',
    kind: 'checker',
    with: '>=3.1.8',
    commands: ['eleventy', '@11ty/eleventy'],
    config: /^(?:\.eleventy|eleventy\.config)\.[cm]?js$/,
    configLoader: () => 'node',
    followsImports: () => true,
  },
  { package: 'drizzle-kit', kind: 'checker', with: '>=0.21.0', config: /^drizzle\.config\./ },
  {
    package: 'nyc',
    kind: 'checker',
    wraps: [{ package: '@babel/core', ignoresConfig: true }],
    onlyAsCommand: true,
    config: /^\.nycrc/,
    configKey: 'nyc',
    preloadKeys: ['require'],
  },
  { package: 'size-limit', kind: 'checker', with: '>=11.2.0', onlyAsCommand: true },
  { package: 'tsd', kind: 'checker', with: '>=0.30.0', onlyAsCommand: true },
  { package: 'terser', ...MINIFIER, with: '>=5.36.0', importOptions: true },
  { package: 'uglify-js', ...MINIFIER, with: false, importOptions: true, commands: ['uglifyjs'] },
  { package: 'javascript-obfuscator', ...MINIFIER, with: '>=5.8.0' },
];
