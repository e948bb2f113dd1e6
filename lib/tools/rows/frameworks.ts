// Frameworks, which bundle with one of the bundlers or with their own.
import { isWithin } from '../../project/package';
import {
  cannotParse,
  dropsAttribute,
  importsPackage,
  keepsKeysOfPattern,
  lacksTextOfCss,
  nodeForJavaScript,
  undoesAttribute,
} from '../common-rules';
import { BABEL_CONFIG } from '../settings/transpilers';
import { MODULE_RULES, takesWebpackPrefix } from '../settings/webpack';
import type { Tool, ToolKind, ToolUse, Wrapped } from '../tool';

const BABEL: Wrapped = { package: '@babel/core', onlyTranspiles: true };
const OWN_BABEL: Wrapped = { ...BABEL, ignoresConfig: true };
const ON_VITE = { kind: 'bundler', wraps: [{ package: 'vite', isPeer: true }] } satisfies Partial<Tool>;

const hasWebpackBuilder = ({ config }: ToolUse): boolean =>
  config().mentions(/(?:build-angular|custom-webpack):(?:browser|server)$/);
const hasEsbuildBuilder = (use: ToolUse): boolean => !hasWebpackBuilder(use);

/** From 16 it is the default. */
const usesTurbopack = (use: ToolUse): boolean =>
  use.args.has('turbo', 'turbopack') || (isWithin(use.package, '>=16') !== false && !use.args.has('webpack'));

const WORDPRESS_KINDS = new Map<string, ToolKind>([
  ['build', 'bundler'],
  ['start', 'bundler'],
  ['test-unit-js', 'test-runner'],
  ['lint-js', 'checker'],
]);

export const FRAMEWORKS: Tool[] = [
  {
    package: '@angular-devkit/build-angular',
    title: "Angular's builder",
    kind: 'bundler',
    wraps: [
      { package: 'webpack', before: { '16.1.0': '5.80' }, when: hasWebpackBuilder },
      { package: 'esbuild', before: { '17.1.0': '0.19.5' }, when: hasEsbuildBuilder },
      { ...OWN_BABEL, versions: '<20', before: { '20.0.0': '7.26' }, when: hasWebpackBuilder },
      // From 18.1 this builder has the syntax plugin.
      { ...OWN_BABEL, versions: '<18.1', before: { '18.1.0': '7.24' }, when: hasEsbuildBuilder },
    ],
    commands: ['ng'],
    packages: ['@angular/build'],
    config: /^(?:angular|project)\.json$/,
    inheritsConfig: true,
  },
  {
    package: 'astro',
    title: 'Astro',
    kind: 'bundler',
    wraps: [{ package: 'vite', before: { '4.0.0': '4' } }],
    config: /^astro\.config\./,
  },
  {
    package: '@docusaurus/core',
    title: 'Docusaurus',
    kind: 'bundler',
    wraps: ['webpack', BABEL],
    commands: ['docusaurus'],
    config: /^docusaurus\.config\./,
    configLoader: () => 'jiti',
    stylesPage: true,
  },
  { package: 'electron-vite', ...ON_VITE, config: /^electron\.vite\.config\./ },
  { package: 'expo', title: 'Expo', kind: 'bundler', wraps: ['metro'] },
  {
    package: 'laravel-mix',
    title: 'Laravel Mix',
    kind: 'bundler',
    wraps: [{ package: 'webpack', before: { '6.0.0': '4' } }, BABEL],
    commands: ['mix'],
  },
  {
    package: 'next',
    title: 'Next.js',
    kind: 'bundler',
    with: '>=13.5.11',
    text: true,
    config: /^next\.config\./,
    configLoader: nodeForJavaScript,
    stylesPage: true,
    takesPrefix: (request, use) => !usesTurbopack(use) && takesWebpackPrefix(request, use),
    warnsOnNamedJson: '>=11 <16',
    splitsByAttribute: '*',
    rules: [
      cannotParse('next-babel-version', '15.0.0', {
        inBundle: true,
        when: ({ use }) => use.project.disk.filesNamed(use.cwd, BABEL_CONFIG).length > 0,
        message: (tool) =>
          `${tool} compiles with its own Babel where there is a Babel config, and that fails on \`with\``,
      }),
      keepsKeysOfPattern('next-unused-keys'),
      lacksTextOfCss('next-text'),
      ...MODULE_RULES,
    ],
  },
  {
    package: 'nitropack',
    title: 'Nitro',
    codes: 'nitro',
    kind: 'bundler',
    wraps: [{ package: 'esbuild', onlyTranspiles: true }, 'rollup'],
    css: false,
    text: '>=2.14.0',
    commands: ['nitro', 'nitropack'],
    config: /^nitro\.config\./,
    configLoader: () => 'jiti',
    givesRequire: true,
    rules: [
      undoesAttribute({
        code: 'nitro-drops-attribute',
        on: {},
        versions: '<2.13.5',
        inBundle: true,
        when: (context) => importsPackage(context) && context.use.config().objectsWith('external').length > 0,
        message: dropsAttribute,
        advice: { upgrade: '2.13.5' },
      }),
    ],
  },
  {
    package: 'nuxt',
    title: 'Nuxt',
    kind: 'bundler',
    wraps: [
      { package: 'webpack', versions: '<3', before: { '3.0.0': '4' } },
      { package: 'vite', versions: '>=3', before: { '3.9.0': '4' } },
    ],
    commands: ['nuxt', 'nuxi'],
    config: /^nuxt\.config\./,
    stylesPage: true,
  },
  {
    package: 'react-native',
    title: 'React Native',
    kind: 'bundler',
    wraps: ['metro'],
    rules: [
      cannotParse('react-native-flow', '0.86.0', {
        when: ({ file, use }) => !file.isTypeScript && use.project.disk.textOf(file.path)?.includes('@flow'),
        message: (tool) => `${tool} cannot parse \`with\` in a Flow file`,
      }),
    ],
  },
  { package: '@react-router/dev', title: 'React Router', ...ON_VITE, commands: ['react-router'] },
  {
    package: 'react-scripts',
    kind: 'bundler',
    wraps: [{ package: 'webpack', before: { '5.0.0': '4' } }, BABEL],
    commands: ['react-scripts', 'craco', 'react-app-rewired'],
    stylesPage: true,
  },
  {
    package: '@sveltejs/kit',
    title: 'SvelteKit',
    ...ON_VITE,
    commands: [],
    config: /^svelte\.config\./,
    configLoader: nodeForJavaScript,
  },
  { package: 'vite-ssg', ...ON_VITE },
  {
    package: 'vitepress',
    title: 'VitePress',
    kind: 'bundler',
    wraps: [{ package: 'vite', before: { '2.0.0': '5' } }],
    config: /^config\.m?[jt]s$/,
    configFolder: '.vitepress',
  },
  {
    package: '@vue/cli-service',
    title: 'Vue CLI',
    kind: 'bundler',
    wraps: [{ package: 'webpack', before: { '5.0.0': '4' } }],
    commands: ['vue-cli-service'],
    config: /^vue\.config\./,
    configLoader: nodeForJavaScript,
    stylesPage: true,
  },
  {
    package: '@wordpress/scripts',
    kind: 'bundler',
    kindIn: ({ args }) => WORDPRESS_KINDS.get(args.positionals[0] ?? 'build'),
    // Its ESLint parses with Babel too.
    wraps: [{ package: 'webpack', when: ({ kind }) => kind === 'bundler' }, BABEL],
    commands: ['wp-scripts'],
    stylesPage: true,
  },
];
