// What compiles a file by itself.
import { cannotParse, compilesToCommonJs, hasBelow, nodeForJavaScript } from '../common-rules';
import { ADDED } from '../fix';
import { BABEL_CONFIG, BABEL_RULES, SWC_DROPS_ATTRIBUTE, SWC_RULES } from '../settings/transpilers';
import { tscLoadsJson, TSCONFIG_RULES } from '../settings/tsconfig';
import type { Tool } from '../tool';
import { TSC_FLAGS } from '../tsconfigs';

const SWC_CONFIG = { config: /^\.swcrc$/, inheritsConfig: true } satisfies Partial<Tool>;

export const COMPILERS: Tool[] = [
  {
    package: 'typescript',
    title: 'TypeScript',
    kind: 'compiler',
    commands: ['tsc', 'vue-tsc', 'tsgo', 'tspc', 'ttsc', 'ngc'],
    valueFlags: TSC_FLAGS,
    files: /./,
    loadsJson: tscLoadsJson,
    rules: [cannotParse('typescript-version', '5.3.2', { versions: '<5.3' }), ...TSCONFIG_RULES],
  },
  {
    package: 'svelte',
    title: 'Svelte',
    kind: 'compiler',
    commands: ['svelte-package'],
    files: /\.svelte$/,
    loadsJson: true,
    // Nor can it parse `assert`, so swapping that breaks nothing.
    rules: [cannotParse('svelte-version', '5.33.17', { on: { from: ADDED } })],
  },
  {
    package: 'vue',
    title: 'Vue',
    kind: 'compiler',
    commands: [],
    files: /\.vue$/,
    loadsJson: true,
    rules: [
      cannotParse('vue-version', '3.4.0', {
        on: { from: ADDED },
        versions: '>=2.7 <3.4',
        when: ({ use }) => !hasBelow(use, ['@vue/compiler-sfc', '@babel/parser'], '>=7.26'),
        message: (tool) => `${tool} cannot parse import attributes in a component`,
      }),
    ],
  },
  {
    package: '@babel/core',
    title: 'Babel',
    kind: 'transpiler',
    kindIn: ({ command }) => (command?.program === 'babel-node' ? 'runner' : 'transpiler'),
    commands: ['babel', 'babel-node'],
    packages: ['@babel/register', '@babel/node', '@babel/plugin-syntax-import-assertions'],
    config: BABEL_CONFIG,
    configKey: 'babel',
    inheritsConfig: true,
    configLoader: nodeForJavaScript,
    offersNamedJson: true,
    rules: BABEL_RULES,
  },
  {
    package: '@swc/core',
    title: 'SWC',
    codes: 'swc',
    kind: 'transpiler',
    with: '>=1.3.83',
    importOptions: true,
    commands: [],
    packages: ['@swc-node/register', '@swc/register'],
    ...SWC_CONFIG,
    rules: SWC_RULES,
  },
  {
    package: '@swc/cli',
    kind: 'transpiler',
    wraps: [{ package: '@swc/core', isPeer: true }],
    commands: ['swc'],
    valueFlags: 'C d out-dir',
    ...SWC_CONFIG,
    rules: [SWC_DROPS_ATTRIBUTE],
  },
  { package: 'sucrase', title: 'Sucrase', kind: 'transpiler', with: '>=3.35.1', commands: ['sucrase', 'sucrase-node'] },
  { package: 'buble', title: 'Bublé', kind: 'transpiler', with: false, onlyAsCommand: true },
  {
    package: 'tshy',
    kind: 'transpiler',
    configKey: 'tshy',
    files: /\/src\/.*\.c?tsx?$/,
    rules: [
      {
        code: 'tshy-commonjs',
        on: { from: ADDED },
        when: ({ use }) => !use.config().get('dialects').is('esm'),
        message: compilesToCommonJs,
        advice: 'once the CommonJS build is not needed, set `dialects` to ["esm"]',
      },
    ],
  },
];
