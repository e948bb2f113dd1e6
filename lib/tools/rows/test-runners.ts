// What runs the tests.
import { isWithin } from '../../project/package';
import { cannotParse, nodeForJavaScript } from '../common-rules';
import { JEST_RULES, jestConfigLoader, transformerOf, TS_JEST_RULES } from '../settings/jest';
import { viteConfigLoader } from '../settings/vite';
import type { Tool, Wrapped } from '../tool';
import { ON_NODE } from './runtimes';

const JEST = {
  kind: 'test-runner',
  valueFlags: 'preset',
  config: /^jest\..*config.*\.(?:[cm]?[jt]s|json)$/,
  configKey: 'jest',
  tests: ['**/{__tests__,__mocks__}/**', '**/?(*.)+(spec|test).?([cm])[jt]s?(x)'],
  testKeys: ['testMatch', 'setupFiles', 'setupFilesAfterEnv', 'globalSetup', 'globalTeardown'],
  addsJsonExtension: () => true,
} satisfies Partial<Tool>;

const transformer = (name: string, isPeer?: true): Wrapped => ({
  package: name,
  isPeer,
  when: (use, file) => transformerOf(use, file) === name,
});

export const TEST_RUNNERS: Tool[] = [
  {
    package: 'ava',
    title: 'AVA',
    kind: 'test-runner',
    with: true,
    valueFlags: 'm match T timeout concurrency',
    config: /^ava\.config\./,
    configKey: 'ava',
    configLoader: () => 'node',
    tests: [
      '{,src/,source/}test.*',
      '**/{test-*,*.spec,*.test}.*',
      '**/{test,tests,__tests__}/**',
      '!**/{fixture,fixtures,helper,helpers}/**',
    ],
    testKeys: ['files'],
    preloadKeys: ['require', 'nodeArguments'],
    loadsJson: false,
  },
  // Its binary compiles end-to-end specs with a Babel of its own. From 15 it loads its config with tsx.
  {
    package: 'cypress',
    title: 'Cypress',
    kind: 'test-runner',
    with: '>=15.0.0',
    config: /^cypress\.(?:config\.|json$)/,
    configLoader: (path, use) => (isWithin(use.package, '<15') === true ? nodeForJavaScript(path) : undefined),
    tests: ['cypress/**'],
    testKeys: ['specPattern'],
  },
  {
    package: 'jest',
    title: 'Jest',
    ...JEST,
    wraps: [transformer('@babel/core'), transformer('ts-jest', true), transformer('@swc/core', true)],
    configLoader: jestConfigLoader,
    rules: JEST_RULES,
  },
  {
    package: 'ts-jest',
    ...JEST,
    wraps: [{ package: 'typescript', isPeer: true }],
    commands: [],
    configLoader: jestConfigLoader,
    files: /(?<!\.d)\.[cm]?tsx?$/,
    rules: TS_JEST_RULES,
  },
  {
    package: 'mocha',
    title: 'Mocha',
    kind: 'test-runner',
    with: true,
    commands: ['mocha', '_mocha'],
    valueFlags: 'R reporter t timeout u ui g grep s slow n node-option extension ignore exclude',
    config: /^\.mocharc\./,
    configKey: 'mocha',
    configLoader: () => 'node',
    tests: ['test/**'],
    testKeys: ['spec', 'file'],
    preloadKeys: ['require', 'import', 'loader', 'node-option'],
    loadsJson: false,
  },
  // It strips types with a Babel that is bundled in, and leaves an ES module to Node.
  {
    package: '@playwright/test',
    title: 'Playwright',
    codes: 'playwright',
    kind: 'test-runner',
    kindIn: ({ args }) => ((args.positionals[0] ?? 'test') === 'test' ? 'test-runner' : undefined),
    commands: ['playwright'],
    config: /^playwright\b.*\.config\./,
    tests: ['**/*.{spec,test,setup}.?([cm])[jt]s?(x)'],
    testKeys: ['testDir', 'globalSetup', 'globalTeardown'],
    loadsJson: 'commonjs',
    rules: [
      cannotParse('playwright-version', '1.49.0', { versions: '<1.48' }),
      cannotParse('playwright-javascript-version', '1.49.0', {
        versions: '>=1.48 <1.49',
        when: ({ file }) => !file.isTypeScript,
        message: (tool) => `${tool} cannot parse \`with\` in JavaScript`,
      }),
    ],
  },
  // Its builder is the project's own bundler, which answers for itself. From 10 it leaves its main file to Node.
  {
    package: 'storybook',
    title: 'Storybook',
    kind: 'test-runner',
    with: true,
    css: 'unknown',
    text: 'unknown',
    commands: ['storybook', 'start-storybook', 'build-storybook'],
    config: /^main\.[cm]?[jt]s$/,
    configFolder: '.storybook',
    configLoader: (_, use) => (isWithin(use.package, '>=10') === true ? 'node' : undefined),
    tests: ['**/*.stories.*', '.storybook/{preview,manager}.*'],
  },
  {
    package: 'vitest',
    title: 'Vitest',
    kind: 'test-runner',
    wraps: [{ package: 'vite', before: { '1.0.0': '4' } }],
    valueFlags: 'configLoader project reporter',
    config: /^vite(?:st)?\..*(?:config|workspace).*[jt]s$/,
    configLoader: viteConfigLoader,
    tests: ['**/*.{test,spec,bench}?(-d).?([cm])[jt]s?(x)'],
    testKeys: ['include', 'includeSource', 'setupFiles', 'globalSetup'],
    rules: [
      {
        code: 'vitest-native-runner',
        when: ({ use }) => use.kind === 'test-runner' && use.config().sets('viteModuleRunner', false),
        repairs: ['assert', 'default', 'keys', 'require'],
        message: (tool) => `${tool} skips \`vi.mock\` in a file that has \`with\`, under \`viteModuleRunner: false\``,
        advice: 'if the file mocks nothing, use --unsafe',
      },
    ],
  },
  {
    package: '@web/test-runner',
    title: 'Web Test Runner',
    codes: 'web-test-runner',
    kind: 'test-runner',
    // Its plugins decide, and some of them are old transpilers.
    with: 'unknown',
    commands: ['web-test-runner', 'wtr'],
    config: /^web-test-runner\.config\./,
    configLoader: () => 'node',
    testKeys: ['files'],
    rules: [
      {
        code: 'web-test-runner-json',
        on: { type: 'json' },
        when: ({ use }) => use.config().mentions(/plugin-json/) || use.config().sets('json', true),
        message: (tool) => `${tool} serves JSON as a script, which the browser refuses under the attribute`,
        advice: 'remove its plugin for JSON, then use --unsafe',
      },
    ],
  },
  ...['borp', 'jasmine', 'qunit', 'tap', 'tape', 'uvu'].map((name): Tool => {
    return { package: name, kind: 'test-runner', ...ON_NODE };
  }),
];
