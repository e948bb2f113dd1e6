// What runs a script.
import { ADDED, ANY } from '../fix';
import { makesCommonJs, TS_NODE_RULES } from '../settings/ts-node';
import type { Tool, ToolKind, ToolUse } from '../tool';

const NODE_FLAGS = 'C conditions e eval p print env-file test-reporter';
const TYPESCRIPT = /(?<!\.d)\.[cm]?tsx?$/;

/** For a command that is spelt as Node's is. */
const likeNode = (kind: ToolKind): Omit<Tool, 'package'> => ({
  kind,
  kindIn: ({ args }) => (args.has('test') ? 'test-runner' : kind),
  valueFlags: `${NODE_FLAGS} tsconfig ignore include exclude`,
  tests: ['**/*[.\\-_]test.?([cm])[jt]s', '**/test?(-*).?([cm])[jt]s', '**/test/**/*.?([cm])[jt]s'],
});

/** It hands the JavaScript that it is given to Node, as it stands. */
export const ON_NODE = { codes: 'node', with: true, loadsJson: false, onlyAsCommand: true } satisfies Partial<Tool>;

/** As a package manager, Bun only starts other scripts. */
function kindOfBun({ command, args: { positionals } }: ToolUse): ToolKind | undefined {
  if (positionals[0] === 'build') return 'bundler';
  if (positionals[0] === 'test') return 'test-runner';
  return !command || positionals.some((word) => /\.[cm]?[jt]sx?$/.test(word)) ? 'runner' : undefined;
}

/** It loads modules in the page, and never sees an attribute. */
const moduleLoader = (name: string, dialect: 'either' | 'systemjs'): Tool => ({
  package: name,
  kind: 'runner',
  with: true,
  css: true,
  text: true,
  commands: [],
  files: /./,
  loadsJson: false,
  isModuleLoader: true,
  takesPrefix: (request) => request.dialect === dialect,
  rules: [
    {
      code: `${name}-prefix`,
      on: { from: ['prefix'], evenWithoutAttribute: true },
      repairs: ANY,
      message: (tool) => `${tool} loads the file through the plugin that the prefix names`,
      advice: 'once that loader no longer runs the file, remove it from package.json',
    },
  ],
});

const isOnEdge = (path: string, { project }: ToolUse): boolean =>
  /\bruntime\W{1,9}(?:experimental-)?edge\b/.test(project.disk.textOf(path) ?? '');

export const RUNTIMES: Tool[] = [
  { package: 'node', title: 'Node', ...likeNode('runtime'), with: true, loadsJson: false, onlyAsCommand: true },
  {
    package: 'nodemon',
    kind: 'runtime',
    with: true,
    onlyAsCommand: true,
    valueFlags: `${NODE_FLAGS} w watch ext i ignore d delay signal`,
    config: /^nodemon\.json$/,
    configKey: 'nodemonConfig',
    starts: ['.'],
    preloadKeys: ['exec', 'execMap'],
  },
  { package: 'forever', kind: 'runtime', ...ON_NODE },
  { package: 'pm2', kind: 'runtime', ...ON_NODE, commands: ['pm2', 'pm2-runtime'] },
  { package: 'zx', kind: 'runtime', ...ON_NODE },
  { package: 'import-in-the-middle', kind: 'runner', with: '>=1.9.0', loadsJson: false, onlyAsCommand: true },
  {
    package: 'deno',
    title: 'Deno',
    kind: 'runtime',
    kindIn: ({ command, args }) =>
      !command || /^(?:run|serve|test|compile)$/.test(args.positionals[0] ?? '') ? 'runtime' : undefined,
    with: true,
    text: true,
    onlyAsCommand: true,
  },
  {
    package: 'vercel',
    title: 'Vercel',
    kind: 'runtime',
    with: true,
    packages: ['@vercel/node'],
    config: /^vercel\.json$/,
    starts: ['api/**', '!api/**/_*', '!api/**/_*/**'],
    loadsJson: (file, use) => !file.isModuleToNode || isOnEdge(file.path, use),
    rules: [
      {
        code: 'vercel-edge',
        on: { from: ADDED },
        when: ({ use, file }) =>
          use.entries().some((entry) => isOnEdge(entry, use) && use.project.graph.reachOf([entry]).has(file.path)),
        message: () => "the bundler of Vercel's edge functions is not known to take `with`",
        advice: 'run the function on Node, or try --unsafe on a preview deployment',
      },
    ],
  },
  {
    package: 'bun',
    title: 'Bun',
    kind: 'runner',
    kindIn: kindOfBun,
    with: true,
    text: '>=1.1.5',
    packages: ['@types/bun', 'bun-types'],
    valueFlags: 'outdir outfile target format external preload cwd filter',
    files: /(?<!\.d)\.[cm]?[jt]sx?$/,
    tests: ['**/*[._]{test,spec}.?([cm])[jt]s?(x)'],
    offersNamedJson: true,
    addsJsonExtension: () => true,
  },
  {
    package: 'tsx',
    ...likeNode('runner'),
    wraps: [{ package: 'esbuild', before: { '4.7.0': '0.18' } }],
    offersNamedJson: true,
  },
  { package: 'esno', ...likeNode('runner'), wraps: [{ package: 'tsx', before: { '4.0.0': '3' } }] },
  { package: 'esbuild-register', ...likeNode('runner'), wraps: [{ package: 'esbuild', isPeer: true }] },
  { package: 'vite-node', kind: 'runner', wraps: [{ package: 'vite', before: { '1.0.0': '4' } }] },
  { package: 'jiti', kind: 'runner', with: '>=1.19.0' },
  {
    package: 'ts-node',
    kind: 'runner',
    wraps: [{ package: 'typescript', isPeer: true }],
    commands: ['ts-node', 'ts-node-esm', 'ts-node-dev', 'ts-node-script', 'tsnd'],
    valueFlags: 'P project O compiler-options compilerOptions',
    files: TYPESCRIPT,
    loadsJson: makesCommonJs,
    rules: TS_NODE_RULES,
  },
  {
    package: 'esm',
    kind: 'runner',
    commands: [],
    files: /\.[cm]?js$/,
    rules: [
      {
        code: 'esm-loader',
        message: (tool) => `${tool} does not take \`with\``,
        advice: "replace it with Node's own ES modules",
      },
    ],
  },
  { ...moduleLoader('requirejs', 'either'), title: 'RequireJS', packages: ['require-css'] },
  { ...moduleLoader('systemjs', 'systemjs'), title: 'SystemJS' },
];
